#include "suite/triage/experiment/trial.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "harness/case/case_file.h"
#include "harness/case/write/case_writer.h"
#include "harness/system/errors.h"
#include "reference/model/context/prediction.h"
#include "suite/judge/compare.h"

namespace alphacts {
namespace {

// Whether some pixel of `expectation` asks, in a channel that went wrong, for the value that the failing case
// asked for, and refuses the value that was seen there.
bool would_refuse_the_same(const Expectation& expectation, const Failure& failure,
                           std::optional<int> masked_channel) {
  for (int channel = 0; channel < 4; ++channel) {
    if (channel == masked_channel || contains(failure.legal[channel], failure.actual[channel])) continue;
    const float scale = expectation.full_scale[channel] / failure.picture->scale[channel];
    const float margin = std::max(expectation.unit[channel], expectation.full_scale[channel] / 255);
    for (size_t index = 0; index < expectation.values.size.area(); ++index) {
      const Range legal = expectation.values.planes[channel][index];
      if (contains(widen(legal, margin), failure.legal[channel].ideal * scale) &&
          !contains(widen(legal, margin), failure.actual[channel] * scale))
        return true;
    }
  }
  return false;
}

// Whether all that went wrong is an alpha of 1, and `expectation` asks for nothing else.
bool is_opaque_either_way(const Expectation& expectation, const Failure& failure) {
  for (int channel = 0; channel < kAlpha; ++channel) {
    if (!contains(failure.legal[channel], failure.actual[channel])) return false;
  }
  if (failure.actual[kAlpha] != failure.picture->scale[kAlpha]) return false;
  for (size_t index = 0; index < expectation.values.size.area(); ++index) {
    if (!contains(expectation.values.planes[kAlpha][index], expectation.full_scale[kAlpha])) return false;
  }
  return true;
}

// A variation adds only reads, so this check is one that passed in the case that was varied.
bool fails_at_earlier_look(const Case& test, const Failure& failure) {
  if (failure.wrong_pixels == 0 || failure.step + 1 == std::ssize(test.steps)) return false;
  const auto* check = std::get_if<Check>(&test.steps[failure.step]);
  return check != nullptr && check->via != Via::ReadPixels;
}

Outcome outcome_of_pass(const Variation& variation, const Failure& failure) {
  // No variation can hide a crash or an error. But a missing error may turn up for another reason, or be due
  // no more.
  if (!failure.picture) return failure.legal_error == Error::None ? Outcome::FaultGone : Outcome::Passes;
  const Prediction prediction = predict(variation.test);
  if (prediction.checks.empty()) return Outcome::Inconclusive;
  const Expectation& last = prediction.checks.rbegin()->second;
  if (is_opaque_either_way(last, failure)) return Outcome::Inconclusive;
  if (would_refuse_the_same(last, failure, variation.masked_channel))
    return variation.side_effect == SideEffect::MayMaskFault ? Outcome::Passes : Outcome::FaultGone;
  return is_too_wide(last) ? Outcome::Inconclusive : Outcome::Passes;
}

}  // namespace

bool is_worth_trying(const Case& variation, const Case& base) {
  try {
    return can_be_read(variation) && predict(variation).errors.size() <= predict(base).errors.size();
  } catch (const InvalidCase&) {
    return false;
  }
}

bool spreads_to_other_channels(const Result& base, const Result& other) {
  if (base.failure->wrong_pixels == 0) return false;
  const auto wrong_parts = [](const Failure& failure) {
    const auto is_wrong = [&](int channel) {
      return !contains(failure.legal[channel], failure.actual[channel]);
    };
    return std::pair(is_wrong(0) || is_wrong(1) || is_wrong(2), is_wrong(kAlpha));
  };
  const auto [had_color, had_alpha] = wrong_parts(*base.failure);
  const auto [has_color, has_alpha] = wrong_parts(*other.failure);
  return (has_color && !had_color) || (has_alpha && !had_alpha);
}

Outcome outcome_of(const Variation& variation, const Result& result, const Result& base) {
  const Failure& failure = *base.failure;
  if (result.observed == Status::Pass) return outcome_of_pass(variation, failure);
  if (!has_same_symptom(base, result) || fails_at_earlier_look(variation.test, *result.failure) ||
      (variation.side_effect == SideEffect::ReplacesObject &&
       goes_wrong_differently(failure, *result.failure)))
    return Outcome::Inconclusive;
  return Outcome::Fails;
}

}  // namespace alphacts
