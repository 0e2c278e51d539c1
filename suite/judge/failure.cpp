#include "suite/judge/failure.h"

#include <algorithm>
#include <memory>
#include <span>

#include "harness/case/write/case_writer.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

// A failure records this many of the case's steps, or more if that is needed to include the failing step.
constexpr size_t kMostStepsKept = 200;

}  // namespace

template <>
std::span<const Named<FailureKind>> all_named() {
  static constexpr Named<FailureKind> kNames[] = {
      {FailureKind::Range, "range"},     {FailureKind::Invariance, "invariance"},
      {FailureKind::Order, "order"},     {FailureKind::WrongError, "error"},
      {FailureKind::WrongSize, "size"},  {FailureKind::Stopped, "stopped"},
      {FailureKind::Refused, "refused"}, {FailureKind::Bleeding, "bleeding"},
      {FailureKind::Shader, "shader"}};
  return kNames;
}

std::shared_ptr<Failure> new_failure(const Case& test, FailureKind kind, int step) {
  auto failure = std::make_shared<Failure>(Failure{kind, step, test.description});
  const size_t kept = std::min(test.steps.size(), std::max<size_t>(kMostStepsKept, step + 1));
  for (size_t i = 0; i < kept; ++i) failure->steps.push_back(describe(test.steps[i]));
  return failure;
}

std::string steps_text(const std::vector<int>& steps) {
  std::vector<std::string> numbers;
  numbers.reserve(steps.size());
  for (const int step : steps) numbers.push_back(std::to_string(step + 1));
  return (steps.size() == 1 ? "step " : "steps ") + join(numbers, ", ");
}

std::vector<std::string> rules_at_stake(std::vector<std::string> cited, const Failure* failure) {
  if (failure != nullptr && failure->kind == FailureKind::Refused) return {"impl.required-features"};
  if (failure != nullptr && failure->kind == FailureKind::Bleeding) return {"comp.own-box"};
  if (failure != nullptr && failure->kind == FailureKind::Shader) return {"impl.shaders-compile"};
  return cited;
}

}  // namespace alphacts
