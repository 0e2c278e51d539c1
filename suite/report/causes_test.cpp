#include "suite/report/causes.h"

#include <gmock/gmock.h>

#include <memory>
#include <string>
#include <vector>

namespace alphacts {
namespace {

Result failing(const std::string& name, std::vector<Diagnosis> explanations) {
  return {.name = name,
          .observed = Status::Fail,
          .status = Status::Fail,
          .failure = std::make_shared<Failure>(Failure{FailureKind::Range}),
          .explanations = std::move(explanations),
          .axes = {{"format", "rgb8", 9}, {"mask", name, 3}}};
}

TEST(Causes, TheBehaviourThatExplainsMostIsNamedAndATieIsNot) {
  std::vector<Result> results{failing("a", {Fault::MaskIgnored, Fault::SrgbMissing}),
                              failing("b", {Fault::MaskIgnored}),
                              failing("c", {Fault::MaskIgnored, Fault::UpsideDown})};
  const std::vector<Cause> causes = find_causes(results);
  ASSERT_EQ(causes.size(), 1U);
  EXPECT_EQ(causes[0].title, "the colour mask is ignored");
  EXPECT_THAT(causes[0].shared, testing::EndsWith("format = rgb8"));
  results.resize(1);
  EXPECT_FALSE(find_causes(results).at(0).diagnosed);
}

}  // namespace
}  // namespace alphacts
