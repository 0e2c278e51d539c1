#include "harness/case/media_file.h"

#include <cstdint>
#include <string>
#include <vector>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using namespace std::string_literals;

std::string url_of(const std::string& type, const std::string& bytes) {
  return data_url(type, std::vector<uint8_t>(bytes.begin(), bytes.end()));
}

TEST(MediaFiles, ALossyFileIsNotTakenToBeExact) {
  const std::string webp_with_alpha = "RIFF\0\0\0\0WEBPALPH\3\0\0\0abc\0"s;
  EXPECT_EQ(usual_coding(url_of("video/webm", "")), Coding::YCbCr);
  EXPECT_EQ(usual_coding(url_of("image/jpeg", "")), Coding::Jpeg);
  EXPECT_EQ(usual_coding(url_of("image/webp", webp_with_alpha + "VP8 \0\0\0\0"s)), Coding::YCbCr);
  EXPECT_EQ(usual_coding(url_of("image/webp", webp_with_alpha + "VP8L\0\0\0\0"s)), Coding::Exact);
  const std::string animated = "RIFF\0\0\0\0WEBPANMF\x18\0\0\0"s + std::string(16, '\0');
  EXPECT_EQ(usual_coding(url_of("image/webp", animated + "VP8 \0\0\0\0"s)), Coding::YCbCr);
}

TEST(MediaFiles, OneThatIsNotOfItsTypeIsRefused) {
  const auto refusal = [](const std::string& bytes) {
    return error_from([&] {
      case_of(R"({"source": {"name": "s", "pattern": "source", "media": {"url": ")" +
              url_of("image/gif", bytes) + R"("}}}, {"check": {"via": "getError"}})");
    });
  };
  EXPECT_EQ(refusal("GIF89a"), "no error");
  EXPECT_THAT(refusal(""), testing::HasSubstr("this is no image/gif file"));
  EXPECT_THAT(refusal("GIF89a" + std::string(1 << 20, ' ')), testing::HasSubstr("larger than the limit"));
}

}  // namespace
}  // namespace alphacts
