#include "suite/triage/reduce/likeness.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include "reference/model/context/prediction.h"

namespace alphacts {
namespace {

// Nothing for a crash, whose step is not known.
std::optional<std::pair<size_t, Via>> kind_of_failing_step(const FailingCase& failing) {
  const int step = step_at_fault(failing.test, *failing.result.failure);
  if (step < 0) return {};
  const Step& failed = failing.test.steps[step];
  const auto* check = std::get_if<Check>(&failed);
  return std::pair(failed.index(), check != nullptr ? check->via : Via::GetError);
}

bool is_explained_by(const Result& result, const Diagnosis& diagnosis) {
  return std::ranges::find(result.explanations, diagnosis) != result.explanations.end();
}

}  // namespace

int step_at_fault(const Case& test, const Failure& failure) {
  if (failure.kind != FailureKind::WrongError || failure.legal_error == Error::None) return failure.step;
  int step = failure.step;
  for (const auto& [index, due] : predict(test).errors) {
    if (static_cast<int>(index) <= failure.step && due.error == failure.legal_error)
      step = static_cast<int>(index);
  }
  return step;
}

bool has_same_symptom(const Result& original, const Result& other) {
  if (other.observed != original.observed || !other.failure) return false;
  const Symptom first = symptom_of(*original.failure);
  const Symptom second = symptom_of(*other.failure);
  return first.covers(second) || second.covers(first);
}

bool errs_by_another_rule(const Case& variation, const Case& base) {
  std::set<std::string_view> rules;
  for (const auto& [step, error] : predict(base).errors) rules.insert(error.rule);
  return std::ranges::any_of(predict(variation).errors,
                             [&](const auto& due) { return !rules.contains(due.second.rule); });
}

bool fails_at_like_step(const FailingCase& original, const FailingCase& other) {
  if (!has_same_symptom(original.result, other.result) || errs_by_another_rule(other.test, original.test))
    return false;
  // A native harness makes the canvas in whichever step first needs it, so a refusal can move.
  if (original.result.failure->kind != FailureKind::Refused &&
      kind_of_failing_step(other) != kind_of_failing_step(original))
    return false;
  return !is_explained_by(other.result, Fault::PrecisionOnly) ||
         is_explained_by(original.result, Fault::PrecisionOnly);
}

bool fails_alike(const FailingCase& original, const FailingCase& other) {
  const auto& explanations = original.result.explanations;
  const auto explains_other = [&](const Diagnosis& diagnosis) {
    return is_explained_by(other.result, diagnosis);
  };
  return fails_at_like_step(original, other) &&
         (explanations.empty() || std::ranges::any_of(explanations, explains_other));
}

bool goes_wrong_differently(const Failure& original, const Failure& other) {
  constexpr float kNoise = 1.0F / 32;
  if (!original.picture || !other.picture) return false;
  const Picture& picture = *other.picture;
  const Point at{original.pixel.x - picture.window.x, original.pixel.y - picture.window.y};
  if (original.size != other.size || !has_pixel(picture.window, original.pixel)) return false;
  bool differs = false;
  for (size_t channel = 0; channel < 4; ++channel) {
    const size_t i = 4 * index_of(at, picture.window.size()) + channel;
    const float noise = kNoise * picture.scale[channel];
    if (std::abs(picture.ideal[i] - original.legal[channel].ideal) > noise) return false;
    differs |= std::abs(picture.actual[i] - original.actual[channel]) > noise;
  }
  return differs;
}

}  // namespace alphacts
