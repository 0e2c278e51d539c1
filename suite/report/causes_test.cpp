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
  RunRecord run;
  run.results = {failing("a", {Fault::MaskIgnored, Fault::SrgbMissing}), failing("b", {Fault::MaskIgnored}),
                 failing("c", {Fault::MaskIgnored, Fault::UpsideDown})};
  const std::vector<Cause> causes = find_causes(run);
  ASSERT_EQ(causes.size(), 1U);
  EXPECT_EQ(causes[0].title, "the colour mask is ignored");
  EXPECT_THAT(causes[0].shared, testing::EndsWith("format = rgb8"));
  run.results.resize(1);
  EXPECT_EQ(find_causes(run).at(0).basis, CauseBasis::Undiagnosed);
}

TEST(Causes, TracedConditionsComeFirstAndAKnownFindingNext) {
  RunRecord run{.target = {.renderer = "llvmpipe"}};
  run.results = {failing("alpha.multisample.scissor.rgba8_msaa", {Fault::MaskIgnored}),
                 failing("alpha.multisample.scissor.canvas_msaa", {Fault::MaskIgnored}),
                 failing("c", {Fault::MaskIgnored})};
  run.results[1].cause = "glClear has no effect";
  std::vector<CauseBasis> bases(3);
  for (const Cause& cause : find_causes(run)) bases.at(cause.cases.at(0)) = cause.basis;
  EXPECT_THAT(bases, testing::ElementsAre(CauseBasis::Known, CauseBasis::Traced, CauseBasis::Diagnosed));
  EXPECT_EQ(run.results[1].finding, "llvmpipe-multisample-scissor");
}

}  // namespace
}  // namespace alphacts
