// What the reference says about a case.
#pragma once

#include <map>
#include <stdexcept>
#include <string>

#include "reference/model/interval/allowance.h"
#include "reference/model/interval/image.h"
#include "reference/model/invalid_case.h"
#include "reference/webgl/case.h"

namespace alphacts {

// The legal results of one check, on the scale that the target reports: bytes, 10-bit numbers or floats.
struct Expectation {
  Image values;
  std::array<float, 4> full_scale{255, 255, 255, 255};
  // One unit of the stored format, on the scale of `full_scale`. It is 0 for float pixels and for queries,
  // whose precision is not measured.
  std::array<float, 4> unit{};
  // Whether values are confined to 0..full_scale. If so, a channel with that whole range is unjudged.
  bool normalized = true;
  bool premultiplied = false;
  Allowances applicable;  // Those that bear on some step before this check.
  // By index, for pixels whose channels are tied together: all four must lie in one of these. `values` covers
  // them all.
  std::map<size_t, std::vector<RangePixel>> alternatives;

  // A pixel that has none is its own only alternative.
  std::vector<RangePixel> alternatives_at(size_t index) const {
    const auto found = alternatives.find(index);
    return found != alternatives.end() ? found->second : std::vector{values.at(index)};
  }
};

// Whether the ideal values of a channel add up to more in `later` than in `earlier`.
bool ideal_rises(const Expectation& earlier, const Expectation& later, int channel);

struct PredictedError {
  Error error = Error::None;
  std::string_view rule;
  bool webgl_only = false;  // GL ES accepts the call, so a driver has no part in refusing it.
};

// Both maps are keyed by the index of the step.
struct Prediction {
  std::map<size_t, Expectation> checks;
  std::map<size_t, PredictedError> errors;
};

// Runs `work`. If it throws InvalidCase, stores `step` in the exception and rethrows it.
template <class Work>
void blaming_step(size_t step, Work work) {
  try {
    work();
  } catch (InvalidCase& invalid) {
    invalid.step = step;
    throw;
  }
}

// Throws InvalidCase.
Prediction predict(const Case& test);

// Wider ranges than the letter's. An allowance that would leave the case without a prediction is left out.
Prediction predict_allowing(const Case& test, const Allowances& granted);

// The error that a getError check at `step` must report: the first one since the previous such check.
Error pending_error(const Case& test, const Prediction& prediction, size_t step);

}  // namespace alphacts
