#include "harness/case/case_file.h"

#include "harness/case/write/case_writer.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kCheck = R"({"check": {"via": "page"}})";

std::string refusal_of(const std::string& text) {
  return error_from([&] { parse_case(text, "a.json"); });
}

TEST(CaseFile, ErrorsNameLineColumnCauseAndNearestWord) {
  const std::pair<const char*, const char*> table[] = {
      {R"({"style": {"filter": ["blur", 1]}, "steps": []})",
       R"(a.json:1:23: unknown filter function "blur"; the choices are opacity, invert, brightness, grayscale)"},
      {"{\n  \"step\": []\n}", R"(a.json:2:3: unknown key "step"; did you mean "steps"?)"},
      {"{\"steps\": [\n {\"blendFunk\": 1}]}",
       R"(a.json:2:3: unknown step "blendFunk"; did you mean "blendFunc"?)"},
      {R"({"steps": [{"blendFunc": ["ONE", "SRC_ALFA"]}]})",
       R"(a.json:1:34: unknown blend factor "SRC_ALFA"; did you mean "SRC_ALPHA"?)"},
      {R"({"steps": [{"clear": [1, 2, 3]}]})",
       "a.json:1:22: expected 4 values (red, green, blue and alpha), found 3"},
      {R"({"description": "é", /* ] */ "steps": [1,]})",
       "a.json:1:41: trailing comma: JSON allows none here"},
      {R"({"steps": [], "steps": []})", R"(a.json:1:15: duplicate key "steps")"},
      {R"({"new": 1, "format": 2})",
       "a.json:1:22: format 2 is newer than this alphacts, which reads up to 1"},
      {R"({"steps": []})", "a.json:1:11: a case needs at least one check"},
      {R"({"size": [4, 99999], "steps": []})",
       "a.json:1:14: expected a whole number from 1 to 2048, found 99999"},
      {R"({"background": "reed", "steps": []})",
       R"(a.json:1:16: unknown colour "reed"; did you mean "red"?)"},
      {R"({"steps": [{"upload": {"texture": "t", "size": [1, 1], "data": [1, 2]}}]})",
       R"(a.json:1:64: "data" has 2 values, but 1 by 1 texels of RGBA and UNSIGNED_BYTE take 4)"},
      {"", "a.json:1:1: the file is empty"},
  };
  for (const auto& [text, message] : table) EXPECT_EQ(refusal_of(text), message);
}

TEST(CaseFile, ConstantsMayBeSpelledAsPeopleDo) {
  for (const std::string one : {R"("ONE")", R"("gl.ONE")", R"("GL_ONE")", R"("one")", "1", R"("0x1")"}) {
    EXPECT_EQ(describe(case_of(R"({"blendFunc": [)" + one + ", 771]}," + kCheck).steps[0]),
              R"({"blendFunc": ["ONE", "ONE_MINUS_SRC_ALPHA"]})");
  }
}

std::vector<std::string> names_in(const std::string& keys, std::string_view prefix = {},
                                  Tier tier = Tier::Full) {
  std::vector<std::string> names;
  for (const CaseEntry& entry :
       std::make_shared<CaseFile>("{" + keys + R"(, "steps": []})", "a.json", "a")->entries(prefix, tier))
    names.push_back(entry.name);
  return names;
}

TEST(Axes, ExpandToStableNames) {
  const std::string axes = R"("axes": {"x": ["ONE", 0.5], "y": "1..2"})";
  EXPECT_THAT(names_in(axes), ElementsAre("a.one.1", "a.one.2", "a.0_5.1", "a.0_5.2"));
  EXPECT_THAT(names_in(axes, "a.0"), ElementsAre("a.0_5.1", "a.0_5.2"));
  EXPECT_THAT(names_in(axes + R"(, "exclude": [{"x": "ONE", "y": [2]}])"),
              ElementsAre("a.one.1", "a.0_5.1", "a.0_5.2"));
  EXPECT_THAT(names_in(axes + R"(, "smoke": [{"y": 2}])", {}, Tier::Smoke),
              ElementsAre("a.one.2", "a.0_5.2"));
}

TEST(Axes, SupplyValuesFieldsStepsAndText) {
  const CaseFile file(
      R"({"description": "At $n, $5.", "axes": {"n": [7], "v": {"bare": {}, "full": {"steps": [{"present": 1}, {"present": 1}]}}},
      "size": ["$n", 1], "steps": ["$v.steps", {"check": {"via": "page"}}]})",
      "a.json", "a");
  EXPECT_EQ(file.load(0).steps.size(), 1U);
  EXPECT_EQ(file.load(1).steps.size(), 3U);
  EXPECT_EQ(file.load(1).size.width, 7);
  EXPECT_EQ(file.load(1).description, "At 7, $5.");
}

TEST(Axes, RefuseWhatCannotBeExpanded) {
  EXPECT_THAT(refusal_of(R"({"axes": {"x": ["a", "A"]}, "steps": []})"),
              HasSubstr("two cases would have one name"));
  EXPECT_THAT(refusal_of(R"({"axes": {"x": "0..999", "y": "0..999"}, "steps": []})"),
              HasSubstr("more than the limit of 250000 cases"));
  EXPECT_THAT(refusal_of(R"({"axes": {"x": {"a": "$y"}, "y": {"a": "$x"}}, "size": "$x", "steps": []})"),
              HasSubstr("leads back to itself"));
  EXPECT_THAT(refusal_of(R"({"axes": {"x": {"a": ["$x", "$x"]}}, "steps": ["$x"]})"),
              HasSubstr("contains itself"));
  EXPECT_THAT(refusal_of(R"({"axes": {"size": [1]}, "size": "$sise", "steps": []})"),
              HasSubstr(R"(did you mean "size")"));
}

TEST(Axes, ANameHoldsNothingThatCouldSteerAPath) { EXPECT_EQ(name_part("../É t,c"), "___u00c9_t_c"); }

TEST(CaseFile, AWordThatResemblesNoKnownOneGetsNoWildGuess) {
  EXPECT_THAT(error_from([] { case_of(R"({"style": 1})"); }), testing::EndsWith(R"(unknown step "style")"));
  EXPECT_THAT(error_from([] { case_of(R"({"clearColor": 1})"); }),
              testing::EndsWith(R"(did you mean "clear"?)"));
}

}  // namespace
}  // namespace alphacts
