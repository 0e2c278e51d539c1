#include "suite/triage/diagnose/distortions.h"

#include <set>

#include "suite/judge/compare.h"
#include "suite/triage/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

// Whether every pixel lies in what `distort` makes of its range.
template <class Distort>
bool all_fit(const Expectation& expectation, const Pixels& seen, Distort distort) {
  for (size_t index = 0; index < seen.size().area(); ++index) {
    std::vector<RangePixel> distorted = expectation.alternatives_at(index);
    for (RangePixel& alternative : distorted) alternative = distort(alternative);
    if (!is_legal(distorted, pixel_at(seen, index))) return false;
  }
  return true;
}

bool is_opaque(const Expectation& expectation) {
  for (size_t index = 0; index < expectation.values.size.area(); ++index) {
    if (expectation.values.planes[kAlpha][index].low < expectation.full_scale[kAlpha]) return false;
  }
  return true;
}

std::set<Fault> distortions_of_one_check(const Case& test, const Expectation& expectation,
                                         const Pixels& seen) {
  std::set<Fault> faults;
  const Range opaque = exactly(expectation.full_scale[kAlpha]);
  const auto try_distortion = [&](Fault fault, auto distort) {
    if (all_fit(expectation, seen, distort)) faults.insert(fault);
  };
  if (compare(expectation, seen.flipped()).wrong == 0) faults.insert(Fault::UpsideDown);
  try_distortion(Fault::RedAndBlueSwapped, [](RangePixel p) { return RangePixel{p[2], p[1], p[0], p[3]}; });
  try_distortion(Fault::AlphaReadsAsOne, [&](RangePixel p) { return RangePixel{p[0], p[1], p[2], opaque}; });

  // An emulated RGB canvas starts with alpha 1, which a colour mask protects. Its alpha reads as 0 only if
  // the multisample resolve wrongly obeyed that mask.
  const auto with_alpha_zero = [](RangePixel p) { return RangePixel{p[0], p[1], p[2], exactly(0)}; };
  if (is_opaque(expectation)) {
    if (!emulates_opaque(test)) {
      try_distortion(Fault::HiddenAlphaShows, with_alpha_zero);
    } else if (test.context.antialias) {
      try_distortion(Fault::BlitActsAsDraw, with_alpha_zero);
    }
  }

  try_distortion(Fault::ResultPremultiplied, [&](RangePixel p) {
    const Range alpha = p[kAlpha] * exactly(1 / opaque.high);
    for (int channel = 0; channel < kAlpha; ++channel)
      p[channel] = widen(p[channel] * alpha, expectation.unit[channel]);
    return p;
  });
  try_distortion(Fault::PrecisionOnly, [&](RangePixel p) {
    for (Range& range : p) range = widen(range, expectation.normalized ? kNearMiss : 0);
    return p;
  });
  return faults;
}

}  // namespace

std::set<Fault> fitting_distortions(const Case& test, size_t step, const Prediction& prediction,
                                    const Observation& observation) {
  const auto via_of = [&](size_t check) { return std::get<Check>(test.steps[check]).via; };
  if (via_of(step) == Via::GetParameter || via_of(step) == Via::GetContextAttributes) return {};
  std::set<Fault> faults =
      distortions_of_one_check(test, prediction.checks.at(step), observation.checks.at(step));
  for (const auto& [earlier, expectation] : prediction.checks) {
    if (earlier >= step || faults.empty() || via_of(earlier) != via_of(step)) continue;
    const std::set<Fault> fitting =
        distortions_of_one_check(test, expectation, observation.checks.at(earlier));
    std::erase_if(faults, [&](Fault fault) { return !fitting.contains(fault); });
  }
  return faults;
}

}  // namespace alphacts
