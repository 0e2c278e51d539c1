#include "suite/select/library.h"

#include "harness/case/write/case_writer.h"
#include "suite/judge/compare.h"
#include "suite/select/selection.h"
#include "suite/selftest/unit/inline_cases.h"
#include "suite/triage/fuzz/random_cases.h"

namespace alphacts {
namespace {

// Browsers and bug reports get a case through the writer, so whatever it drops is never tested there.
void expect_survives_writing(const Case& test) {
  const std::string written = case_file_text(test);
  const Case reread = parse_case(written, test.name);
  ASSERT_EQ(case_file_text(reread), written);
  const Prediction before = predict(test);
  const Prediction after = predict(reread);
  ASSERT_EQ(before.errors.size(), after.errors.size()) << test.name;
  for (const auto& [step, expectation] : before.checks) {
    const Image& reread_values = after.checks.at(step).values;
    ASSERT_EQ(reread_values.size, expectation.values.size) << test.name;
    for (size_t index = 0; index < reread_values.size.area(); ++index) {
      ASSERT_EQ(reread_values.at(index), expectation.values.at(index)) << test.name << ", pixel " << index;
    }
  }
}

TEST(ShippedCases, TheFirstAndLastOfEachFileSurviveWriting) {
  const std::vector<CaseEntry> cases = select_cases(Library({}), {}).cases;
  for (size_t i = 0; i < cases.size(); ++i) {
    const bool inner = i > 0 && i + 1 < cases.size() && cases[i - 1].file == cases[i + 1].file;
    if (!inner) expect_survives_writing(cases[i].file->load(cases[i].combination));
  }
}

TEST(RandomCases, CannotHaveAClearThatNoCallMakes) {
  Case test{.context = {.version = 2}, .steps = {Clear{.buffer = 0, .depth = 1}}};
  EXPECT_THROW(predict(test), InvalidCase);
  std::get<Clear>(test.steps.front()).clears_color = false;
  EXPECT_NO_THROW(predict(test));
}

TEST(RandomCases, AreLegalRepeatableAndMostlyNarrow) {
  size_t checks = 0;
  size_t wide = 0;
  for (uint64_t index = 0; index < 30; ++index) {
    const Case test =
        random_case(5, index, index % 2 == 0 ? RandomSteps::ForAnyTarget : RandomSteps::ForBrowsers);
    expect_survives_writing(test);
    const Prediction prediction = predict(test);
    ASSERT_TRUE(prediction.errors.empty());
    for (const auto& [step, expectation] : prediction.checks) {
      ++checks;
      if (is_too_wide(expectation)) ++wide;
    }
  }
  EXPECT_LT(20 * wide, checks);
  EXPECT_EQ(case_file_text(random_case(5, 0)), case_file_text(random_case(5, 0)));
  EXPECT_NE(case_file_text(random_case(5, 0)), case_file_text(random_case(6, 0)));
}

}  // namespace
}  // namespace alphacts
