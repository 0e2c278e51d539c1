#include "suite/conditions/trial.h"

#include <algorithm>
#include <cmath>

#include "harness/case/case_file.h"
#include "harness/case/case_writer.h"
#include "harness/system/errors.h"
#include "reference/model/prediction.h"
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

Outcome outcome_of_pass(const Variation& variation, const Failure& failure) {
  const Prediction prediction = predict(variation.test);
  if (!failure.picture) {
    // No variation can hide a crash or an error. But one can make an error no longer due.
    const bool asks_the_same = prediction.errors.empty() == (failure.legal_error == Error::None);
    return asks_the_same ? Outcome::Cured : Outcome::Passes;
  }
  if (prediction.checks.empty()) return Outcome::SaysNothing;
  const Expectation& last = prediction.checks.rbegin()->second;
  if (would_refuse_the_same(last, failure, variation.masked_channel))
    return variation.side_effect == SideEffect::Hides ? Outcome::Passes : Outcome::Cured;
  return is_too_wide(last) ? Outcome::SaysNothing : Outcome::Passes;
}

}  // namespace

bool is_worth_trying(const Case& variation, const Case& base) {
  try {
    // The reader refuses some combinations of keys that the reference never looks at.
    return predict(parse_case(case_file_text(variation), variation.name)).errors.size() <=
           predict(base).errors.size();
  } catch (const InvalidCase&) {
    return false;
  } catch (const InputError&) {
    return false;
  }
}

Outcome outcome_of(const Variation& variation, const Result& result, const Result& base) {
  const Failure& failure = *base.failure;
  if (result.observed == Status::Pass) return outcome_of_pass(variation, failure);
  if (!has_same_symptom(base, result) ||
      (variation.side_effect == SideEffect::Replaces && goes_wrong_differently(failure, *result.failure)))
    return Outcome::SaysNothing;
  return Outcome::Fails;
}

}  // namespace alphacts
