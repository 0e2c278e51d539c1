#include "harness/case/read/media_file.h"

#include <cstdint>
#include <string>
#include <vector>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string url_of(const std::string& type, const std::string& bytes) {
  return data_url(type, std::vector<uint8_t>(bytes.begin(), bytes.end()));
}

TEST(MediaFiles, OneThatIsNotOfItsTypeIsRefused) {
  const auto refusal = [](const std::string& bytes) {
    return error_from([&] {
      case_of(R"({"source": {"name": "s", "pattern": "source", "media": {"url": ")" +
              url_of("image/gif", bytes) + R"("}}}, {"check": {"via": "getError"}})");
    });
  };
  EXPECT_THAT(refusal("GIF89a"), testing::HasSubstr("the media file cannot be used: giflib"));
  EXPECT_THAT(refusal(""), testing::HasSubstr("this is no image/gif file"));
  EXPECT_THAT(refusal("GIF89a" + std::string(8 << 20, ' ')), testing::HasSubstr("larger than the limit"));
}

}  // namespace
}  // namespace alphacts
