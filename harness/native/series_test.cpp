#include "harness/native/series.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

constexpr const char* kSetup = R"({"upload": {"texture": "under", "pattern": "destination"}},
    {"attach": "under"}, {"upload": {"texture": "over", "pattern": "source"}},)";

Case case_after_setup(const std::string& steps) {
  return case_of(kSetup + steps + R"({"draw": {"texture": "over"}}, {"check": {"via": "readPixels"}})");
}

TEST(Series, RestoresOnlyThePictureThatWasRenderedTo) {
  const Case first = case_after_setup(R"({"enable": "BLEND"},)");
  const Series series = Series::starting_with(first).value();
  Case next = first;
  next.steps[3] = ColorMask{};
  ASSERT_TRUE(series.is_continued_by(next));
  EXPECT_EQ(std::get<Upload>(*series.step_to_run(next, 0)).place.level, 0);
  EXPECT_EQ(std::get<Bind>(*series.step_to_run(next, 1)).framebuffer, "under");
  EXPECT_EQ(series.step_to_run(next, 2), nullptr);
  EXPECT_EQ(series.step_to_run(next, 3), &next.steps[3]);
}

TEST(Series, EndsAtAnotherPictureContextOrKindOfStep) {
  const Case first = case_after_setup("");
  const std::function<void(Case&)> changes[] = {
      [](Case& test) { std::get<Upload>(test.steps[2]).texels = std::get<Upload>(test.steps[0]).texels; },
      [](Case& test) { std::get<Upload>(test.steps[2]).filter = Filter::Linear; },
      [](Case& test) { std::get<Attach>(test.steps[1]).image = "over"; },
      [](Case& test) { test.context.version = 2; },
      [](Case& test) { test.steps[3] = GenerateMipmap{"over"}; },
      [](Case& test) { test.steps.resize(1); }};
  for (const auto& change : changes) {
    Case next = first;
    change(next);
    EXPECT_FALSE(Series::starting_with(first).value().is_continued_by(next)) << &change - changes;
  }
}

TEST(Series, IsNotForCasesThatUseTheCanvasOrChangeTheirObjects) {
  EXPECT_FALSE(Series::starting_with(case_of(R"({"check": {"via": "readPixels"}})")));
  for (const char* step :
       {R"({"bind": "canvas"},)", R"({"copy": {"texture": "over"}},)", R"({"attach": "over"},)",
        R"({"upload": {"texture": "over", "pattern": "destination"}},)"})
    EXPECT_FALSE(Series::starting_with(case_after_setup(step))) << step;
}

}  // namespace
}  // namespace alphacts
