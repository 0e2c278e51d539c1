#include "suite/findings/findings.h"

#include <gmock/gmock.h>
#include <re2/re2.h>

#include <memory>
#include <string>
#include <vector>

namespace alphacts {
namespace {

Result failure_of(const std::string& name, FailureKind kind) {
  return {.name = name, .failure = std::make_shared<Failure>(Failure{kind})};
}

TEST(Findings, AFailureNeedsTheTargetTheCaseAndTheSymptom) {
  const std::vector<Finding> findings{
      {.id = "lost-clear", .matches = "^zink.*Mesa", .symptoms = {"range"}, .cases = {"alpha.clear.*"}}};
  const FindingMatcher on_zink({.renderer = "zink (llvmpipe)", .version = "Mesa 99"}, findings);
  const FindingMatcher on_llvmpipe({.renderer = "llvmpipe", .version = "Mesa 99"}, findings);
  EXPECT_EQ(on_zink.find(failure_of("alpha.clear.values", FailureKind::Range)), findings.data());
  EXPECT_EQ(on_zink.find(failure_of("alpha.lost_clear", FailureKind::Range)), findings.data());
  EXPECT_EQ(on_llvmpipe.find(failure_of("alpha.clear.values", FailureKind::Range)), nullptr);
  EXPECT_EQ(on_zink.find(failure_of("alpha.mask.clear", FailureKind::Range)), nullptr);
  EXPECT_EQ(on_zink.find(failure_of("alpha.clear.values", FailureKind::Stopped)), nullptr);
  EXPECT_EQ(on_zink.find({.name = "alpha.clear.values"}), nullptr);
}

TEST(Findings, EveryShippedRecordCanMatch) {
  std::vector<std::string> symptoms;
  for (const auto& entry : all_named<FailureKind>()) symptoms.emplace_back(entry.name);
  ASSERT_FALSE(known_findings().empty());
  for (const Finding& finding : known_findings()) {
    SCOPED_TRACE(finding.id);
    EXPECT_TRUE(RE2(finding.matches).ok());
    EXPECT_THAT(finding.symptoms, testing::Not(testing::IsEmpty()));
    EXPECT_THAT(finding.symptoms, testing::IsSubsetOf(symptoms));
  }
}

}  // namespace
}  // namespace alphacts
