#include "harness/system/text.h"

#include "harness/system/process.h"
#include "harness/system/unicode.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

TEST(Text, EveryUnicodeEncodingDecodesAlike) {
  using namespace std::string_view_literals;
  for (const std::string_view bytes : {"a\xC3\xA9\n"sv,
                                       "\xEF\xBB\xBF"
                                       "a\xC3\xA9\r\n"sv,
                                       "\xFF\xFE"
                                       "a\0\xE9\0\r\0\n\0"sv,
                                       "\xFE\xFF\0a\0\xE9\0\r"sv, "a\0\xE9\0\n\0"sv}) {
    EXPECT_EQ(decode_text(bytes, "f"), "a\xC3\xA9\n");
  }
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"sv, "f"), "\xF0\x9F\x98\x80");
}

TEST(Text, ALegacyCodePageIsRefusedWithItsPlaceOrKept) {
  EXPECT_EQ(error_from([] { decode_text("a\nb\xE9!", "f"); }),
            "f:2:2: this is not UTF-8 or UTF-16 text; save the file as UTF-8");
  EXPECT_EQ(decode_text("ab\xE9!", "f", LegacyBytes::Keep), "ab\xE9!");
}

TEST(Text, ControlCharactersCannotReachATerminal) {
  EXPECT_EQ(printable("a\x1b[2J\xFF\n"), "a\uFFFD[2J\uFFFD\n");
}

TEST(Text, AShellGetsAQuotedWordBack) {
  const std::string word = "it's $(a) `b` \"c\" *\n";
  EXPECT_EQ(run_to_end({{"sh", "-c", "printf %s " + shell_quote(word)}}, 30).output, word);
}

TEST(Text, Base64) {
  const std::vector<uint8_t> bytes{0, 255, 16, 32};
  EXPECT_EQ(to_base64(bytes), "AP8QIA==");
  EXPECT_EQ(from_base64("AP8QIA=="), bytes);
}

}  // namespace
}  // namespace alphacts
