#include "suite/report/choose_diagnoses.h"

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace alphacts {
namespace {

struct SimilarFailures {
  size_t count;
  std::vector<Diagnosis> explanations;
  std::string family = "alpha.a";
};

// What the first failure of each group is diagnosed as.
std::vector<std::optional<Diagnosis>> chosen_for(const std::vector<SimilarFailures>& groups) {
  std::vector<ExplainedFailure> failures;
  for (const SimilarFailures& group : groups)
    failures.insert(failures.end(), group.count, {group.family, group.explanations});
  const auto all = choose_diagnoses(failures);
  std::vector<std::optional<Diagnosis>> firsts;
  size_t next = 0;
  for (const SimilarFailures& group : groups) firsts.push_back(all[std::exchange(next, next + group.count)]);
  return firsts;
}

TEST(ChooseDiagnoses, AGenericOneMustExplainTwiceAsMany) {
  EXPECT_EQ(
      chosen_for({{5, {Fault::AlphaNotWritten, Fault::AlphaReadsAsOne}}, {4, {Fault::AlphaReadsAsOne}}})[0],
      Diagnosis(Fault::AlphaNotWritten));
  EXPECT_EQ(
      chosen_for({{5, {Fault::AlphaNotWritten, Fault::AlphaReadsAsOne}}, {6, {Fault::AlphaReadsAsOne}}})[0],
      Diagnosis(Fault::AlphaReadsAsOne));
}

TEST(ChooseDiagnoses, NoneIsNamedIfMoreFailuresAreUnexplained) {
  EXPECT_EQ(chosen_for({{3, {Fault::MaskIgnored}}, {2, {}}})[0], Diagnosis(Fault::MaskIgnored));
  EXPECT_EQ(chosen_for({{3, {Fault::MaskIgnored}}, {3, {}}})[0], std::nullopt);
}

TEST(ChooseDiagnoses, ASecondOneNeedsFilesOfItsOwn) {
  EXPECT_EQ(chosen_for({{3, {Fault::MaskIgnored}}, {2, {Fault::ScissorIgnored}}})[1], std::nullopt);
  EXPECT_EQ(chosen_for({{3, {Fault::MaskIgnored}}, {2, {Fault::ScissorIgnored}, "alpha.b"}})[1],
            Diagnosis(Fault::ScissorIgnored));
}

TEST(ChooseDiagnoses, FactorsThatMeanTheSameForAlphaAreNoTie) {
  const auto used = [](Factor factor) { return Diagnosis(Substitution<Factor>{Factor::Zero, factor}); };
  EXPECT_EQ(chosen_for({{2, {used(Factor::SrcColor), used(Factor::SrcAlpha)}}})[0], used(Factor::SrcAlpha));
  EXPECT_EQ(chosen_for({{2, {used(Factor::DstColor), used(Factor::SrcAlpha)}}})[0], std::nullopt);
}

}  // namespace
}  // namespace alphacts
