#include "harness/web/error_location.h"

#include <gtest/gtest.h>

namespace alphacts {
namespace {

using enum Error;

TEST(ErrorLocation, OnlyAnErrorAfterSeveralStepsNeedsASecondRun) {
  EXPECT_FALSE(has_unlocated_errors({.errors = {{2, {}}}}));
  EXPECT_FALSE(has_unlocated_errors({.errors = {{1, {}}, {2, {InvalidEnum}}}}));
  EXPECT_TRUE(has_unlocated_errors({.errors = {{2, {InvalidEnum}}}}));
}

TEST(ErrorLocation, TheSecondRunCountsOnlyIfItAgreesWithTheFirst) {
  const Observation first{.errors = {{1, {InvalidEnum}}}};
  const Observation agreeing{.errors = {{0, {InvalidEnum}}, {1, {}}}};
  const Observation cured{.errors = {{0, {}}, {1, {}}}};
  Observation observation = first;
  locate_errors(observation, cured);
  EXPECT_EQ(observation.errors, first.errors);
  locate_errors(observation, agreeing);
  EXPECT_EQ(observation.errors, agreeing.errors);
}

TEST(ErrorLocation, TheSecondRunShowsAnErrorThatWasMergedWithAnEqualOne) {
  Observation observation{.errors = {{1, {InvalidEnum}}}};
  const Observation stepwise{.errors = {{0, {InvalidEnum}}, {1, {InvalidEnum}}}};
  locate_errors(observation, stepwise);
  EXPECT_EQ(observation.errors, stepwise.errors);
}

}  // namespace
}  // namespace alphacts
