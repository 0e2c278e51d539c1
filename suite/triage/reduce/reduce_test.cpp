#include "suite/triage/reduce/reduce.h"

#include <algorithm>
#include <string>
#include <vector>

#include "harness/case/write/case_writer.h"
#include "suite/selftest/unit/fake_run.h"
#include "suite/selftest/unit/inline_cases.h"
#include "suite/triage/diagnose/diagnose.h"
#include "suite/triage/reduce/reduce_on_target.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

using testing::ElementsAre;

class ReduceTest : public FakeRun {
 protected:
  ReduceTest() { options.worker.explain = explanations_for; }

  FailingCase failing(const std::string& behaviour) const {
    FailingCase original{
        case_of(R"({"enable": "BLEND"}, {"clear": [0.1, 0.3, 0.5, 0.7]}, {"blendColor": [1, 1, 1, 1]},
        {"check": {"via": "readPixels"}}, {"colorMask": [0, 1, 1, 1]}, {"clear": [0.9, 0.8, 0.7, 0.6]},
        {"check": {"via": "readPixels"}}, {"clear": [0, 0, 0, 0]}, {"check": {"via": "readPixels"}})",
                R"("size": [5, 3], "context": {"version": 2}, "background": "red", "description": ")" +
                    behaviour + "\",")};
    original.result = Pool(options.worker, 1).run_one(&original.test);
    return original;
  }

  static std::vector<std::string> steps_of(const Case& test) {
    std::vector<std::string> steps;
    std::ranges::transform(test.steps, std::back_inserter(steps), describe);
    return steps;
  }
};

TEST_F(ReduceTest, OnlyWhatTheFaultNeedsIsLeft) {
  const FailingCase reduced = reduce_on_target(options.worker, failing("ignore mask"), 600).smallest;
  EXPECT_THAT(steps_of(reduced.test),
              ElementsAre(R"({"colorMask": [false, true, true, true]})", R"({"clear": [0.2, 0.4, 0.6, 0.8]})",
                          R"({"check": {"via": "readPixels"}})"));
  EXPECT_EQ(reduced.test.size, (Size{1, 1}));
  EXPECT_EQ(reduced.test.context.version, 1);
  EXPECT_EQ(reduced.test.page.backgrounds, PageStyle{}.backgrounds);
  EXPECT_EQ(reduced.result.failure->actual, (Color{51, 102, 153, 204}));
}

TEST_F(ReduceTest, AMeshLosesWhatTheFaultDoesNotNeed) {
  FailingCase original = failing("crash");
  original.test =
      case_of(R"json({"draw": {"mode": "POINTS", "vertices": [[0.5, 0.5], [1.5, 0.5]], "indices": [1, 0, 1],
      "instances": [[0, 0], [1, 1]], "uniforms": {"u": 1}, "shader": {"outputs": "vec4(u)"}}}, {"check": {"via": "readPixels"}})json",
              R"("context": {"version": 2},)");
  const auto crashes_on_points = [&](const Case& test) {
    const auto* draw = std::get_if<Draw>(&test.steps.front());
    return draw != nullptr && draw->mesh ? original.result : Result{};
  };
  const Draw left = std::get<Draw>(reduce(original, crashes_on_points, 600).smallest.test.steps.front());
  EXPECT_FALSE(left.shader);
  EXPECT_EQ(left.mesh->vertices.size(), 1U);
  EXPECT_THAT(left.mesh->indices, testing::IsEmpty());
  EXPECT_THAT(left.mesh->instances, testing::IsEmpty());
}

TEST_F(ReduceTest, ASettingThatTheFaultNeedsStaysThoughAnotherFaultShowsWithoutIt) {
  FailingCase original = failing("ignore mask");
  original.test =
      case_of(R"({"clear": [1, 0, 0, 1]}, {"check": {"via": "readPixels"}})", R"("opacity": 0.5,)");
  original.result.failure->step = 1;
  original.result.failure->picture.reset();
  const auto two_faults = [&](const Case& test) {
    Result result = original.result;
    result.failure = std::make_shared<Failure>(*result.failure);
    result.failure->step = static_cast<int>(test.steps.size()) - 1;
    const bool is_untouched = test.steps.size() == 1;
    return test.page.opacity != 1 || is_untouched ? result : Result{.observed = Status::Pass};
  };
  const Reduction reduction = reduce(original, two_faults, 600);
  EXPECT_EQ(reduction.smallest.test.page.opacity, 0.5F);
  EXPECT_EQ(reduction.smallest.test.steps.size(), 2U);
  ASSERT_EQ(reduction.other_failures.size(), 1U);
  EXPECT_EQ(reduction.other_failures[0].test.page.opacity, 1);
  EXPECT_EQ(reduction.other_failures[0].test.steps.size(), 1U);
}

TEST_F(ReduceTest, ACrashIsReducedToo) {
  const FailingCase reduced = reduce_on_target(options.worker, failing("crash"), 600).smallest;
  EXPECT_EQ(reduced.result.observed, Status::Crash);
  EXPECT_EQ(reduced.test.steps.size(), 1U);
}

TEST_F(ReduceTest, AFailureThatDoesNotRecurIsLeftAsItIs) {
  const FailingCase original = failing("flake");
  EXPECT_EQ(steps_of(reduce_on_target(options.worker, original, 600).smallest.test), steps_of(original.test));
}

TEST_F(ReduceTest, NoAttemptStartsAfterTheTimeIsUp) {
  int attempts = 0;
  const auto count = [&](const Case&) {
    ++attempts;
    return Result{};
  };
  reduce(failing("fail"), count, -1);
  EXPECT_EQ(attempts, 0);
}

TEST_F(ReduceTest, AnotherKindOfFailureIsNotAlike) {
  const FailingCase original = failing("ignore mask");
  EXPECT_TRUE(fails_alike(original, original));
  EXPECT_FALSE(fails_alike(original, failing("crash")));
  FailingCase other = original;
  other.result.explanations = {Fault::ScissorIgnored};
  EXPECT_FALSE(fails_alike(original, other));
  other.result.explanations = {Fault::MaskIgnored, Fault::PrecisionOnly};
  EXPECT_FALSE(fails_alike(original, other));
}

}  // namespace
}  // namespace alphacts
