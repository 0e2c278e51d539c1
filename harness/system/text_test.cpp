#include "harness/system/text.h"

#include "harness/system/base64.h"
#include "harness/system/process.h"
#include "harness/system/unicode.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

TEST(Text, Utf8AndMarkedUtf16DecodeAlike) {
  using namespace std::string_view_literals;
  for (const std::string_view bytes : {"a\xC3\xA9\n"sv,
                                       "\xEF\xBB\xBF"
                                       "a\xC3\xA9\r\n"sv,
                                       "\xFF\xFE"
                                       "a\0\xE9\0\r\0\n\0"sv,
                                       "\xFE\xFF\0a\0\xE9\0\r"sv}) {
    EXPECT_EQ(decode_text(bytes, "f"), "a\xC3\xA9\n");
  }
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"sv, "f"), "\xF0\x9F\x98\x80");
}

TEST(Text, JoinedFilesDecodeToo) { EXPECT_EQ(decode_text("\uFEFFa\n\uFEFFb\uFEFF", "f"), "a\nb\uFEFF"); }

TEST(Text, BrokenUnicodeIsRefusedWithItsPlace) {
  using namespace std::string_view_literals;
  const std::pair<const char*, std::string_view> table[] = {{"a lone high surrogate",
                                                             "\xFF\xFE"
                                                             "a\0b\0\x3D\xD8z\0"sv},
                                                            {"a lone low surrogate",
                                                             "\xFF\xFE"
                                                             "a\0b\0\0\xDE"sv},
                                                            {"half a unit",
                                                             "\xFF\xFE"
                                                             "a\0b\0z"sv},
                                                            {"an overlong form", "ab\xC0\xAF"sv},
                                                            {"a surrogate in UTF-8", "ab\xED\xA0\xBD"sv},
                                                            {"a cut character", "ab\xE2\x82"sv},
                                                            {"a NUL", "ab\0"sv}};
  for (const auto& row : table) {
    EXPECT_THAT(error_from([&] { decode_text(row.second, "f"); }), testing::StartsWith("f:1:3: "))
        << row.first;
  }
}

TEST(Text, ALegacyCodePageIsRefusedWithItsPlaceOrKept) {
  EXPECT_EQ(error_from([] { decode_text("a\nb\xE9!", "f"); }),
            "f:2:2: this is not UTF-8 text, or UTF-16 with a byte-order mark; save the file as UTF-8");
  EXPECT_EQ(normalize_text("ab\xE9!", "f"), "ab\xE9!");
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
  for (const char* text : {"AP8QIA==", "AP8QIA", "AP8QIA=", "AP8QIB====", "AP8Q\r\nIA==\n"}) {
    EXPECT_EQ(from_base64(text), bytes) << text;
  }
  EXPECT_EQ(from_base64("AP8QI"), std::vector<uint8_t>({0, 255, 16}));
  for (const char* text : {"AP8Q!", "AP-_"})
    EXPECT_EQ(error_from([&] { from_base64(text); }), "not base64") << text;
}

}  // namespace
}  // namespace alphacts
