#include "suite/diagnose/diagnose.h"

#include <set>

#include "harness/system/text.h"
#include "suite/diagnose/wrong_behaviours.h"
#include "suite/judge/compare.h"

namespace alphacts {
namespace {

// Pixels times steps. A few hundred predictions of a larger case would eat into its time limit.
constexpr size_t kLargestDiagnosed = size_t{1} << 20;
constexpr float kNearMiss = 3;

constexpr const char* kRedBlueSwapped = "red and blue are swapped";
constexpr const char* kAlphaReadsOne = "alpha reads as 1";
constexpr const char* kResultPremultiplied = "the result is premultiplied once too often";

// Whether every pixel lies in what `distort` makes of its range.
template <class Distort>
bool all_fit(const Expectation& expectation, const Pixels& seen, Distort distort) {
  if (seen.size() != expectation.values.size) return false;
  for (size_t index = 0; index < seen.size().area(); ++index) {
    if (!is_legal(distort(expectation.values.at(index)), pixel_at(seen, index))) return false;
  }
  return true;
}

// A rewrite may make a judged value undefined, as a straight canvas taken for premultiplied does. Any value
// would then "fit", so there only one near the ideal counts.
bool explains_failing_check(const Expectation& rewritten, const Expectation& original, const Pixels& seen) {
  size_t index = 0;
  return all_fit(rewritten, seen, [&](RangePixel pixel) {
    const RangePixel before = original.values.at(index++);
    for (int channel = 0; channel < 4; ++channel) {
      if (is_unconstrained(rewritten, channel, pixel[channel]) &&
          !is_unconstrained(original, channel, before[channel])) {
        pixel[channel] = widen(exactly(pixel[channel].ideal), std::max(kNearMiss, rewritten.unit[channel]));
      }
    }
    return pixel;
  });
}

bool explains(const WrongBehaviour& behaviour, Case test, const Expectation& original,
              const Observation& observation) {
  if (!behaviour.rewrite(test)) return false;
  Prediction prediction;
  try {
    prediction = predict(test);
  } catch (const InvalidCase&) {
    return false;
  }
  // A call that WebGL refuses has no effect, which is not the behaviour that is being tried.
  if (prediction.errors.size() > observation.errors.size()) return false;
  // A rewrite moves checks but keeps their order.
  auto seen = observation.checks.begin();
  for (auto& [step, expectation] : prediction.checks) {
    const Pixels& pixels = (seen++)->second;
    if (behaviour.alpha_reads_as_one) {
      expectation.values.planes[kAlpha] =
          Plane(expectation.values.size.area(), exactly(expectation.full_scale[kAlpha]));
    }
    if (step + 1 == test.steps.size()) return explains_failing_check(expectation, original, pixels);
    if (pixels.size() != expectation.values.size || compare(expectation, pixels).wrong > 0) return false;
  }
  return false;
}

bool is_opaque(const Expectation& expectation) {
  for (size_t index = 0; index < expectation.values.size.area(); ++index) {
    if (expectation.values.planes[kAlpha][index].low < expectation.full_scale[kAlpha]) return false;
  }
  return true;
}

// Behaviours that need no second prediction, because they act on the finished picture.
std::set<std::string> fitting_distortions(const Case& test, const Expectation& expectation,
                                          const Pixels& seen) {
  std::set<std::string> titles;
  const Range opaque = exactly(expectation.full_scale[kAlpha]);
  const auto try_distortion = [&](const char* title, auto distort) {
    if (all_fit(expectation, seen, distort)) titles.insert(title);
  };
  if (compare(expectation, seen.flipped()).wrong == 0) titles.insert(kFlipped);
  try_distortion(kRedBlueSwapped, [](RangePixel p) { return RangePixel{p[2], p[1], p[0], p[3]}; });
  try_distortion(kAlphaReadsOne, [&](RangePixel p) { return RangePixel{p[0], p[1], p[2], opaque}; });
  if (is_opaque(expectation) && (!emulates_opaque(test) || test.context.antialias)) {
    try_distortion(emulates_opaque(test) ? kBlitIsDraw : kHiddenAlphaShows, [](RangePixel p) {
      return RangePixel{p[0], p[1], p[2], exactly(0)};
    });
  }
  try_distortion(kResultPremultiplied, [&](RangePixel p) {
    const Range alpha = p[kAlpha] * exactly(1 / opaque.high);
    for (int channel = 0; channel < kAlpha; ++channel)
      p[channel] = widen(p[channel] * alpha, expectation.unit[channel]);
    return p;
  });
  try_distortion(kPrecisionOnly, [&](RangePixel p) {
    // The margin is on the scale that was read, since three units of a 4-bit format would be a gross error.
    for (Range& range : p) range = widen(range, expectation.normalized ? kNearMiss : 0);
    return p;
  });
  return titles;
}

// Those that fit every check up to `step` that looks the same way.
std::set<std::string> distortions_for(const Case& test, size_t step, const Prediction& prediction,
                                      const Observation& observation) {
  const auto via_of = [&](size_t check) { return std::get<Check>(test.steps[check]).via; };
  if (via_of(step) == Via::GetParameter || via_of(step) == Via::GetContextAttributes) return {};
  std::set<std::string> titles =
      fitting_distortions(test, prediction.checks.at(step), observation.checks.at(step));
  for (const auto& [earlier, expectation] : prediction.checks) {
    if (earlier >= step || titles.empty() || via_of(earlier) != via_of(step)) continue;
    const std::set<std::string> fitting =
        fitting_distortions(test, expectation, observation.checks.at(earlier));
    std::erase_if(titles, [&](const std::string& title) { return !fitting.contains(title); });
  }
  return titles;
}

}  // namespace

bool is_merely_descriptive(std::string_view title) {
  return title == kRedBlueSwapped || title == kAlphaReadsOne || title == kResultPremultiplied;
}

std::string as_seen_in_alpha(const std::string& title) {
  return replace_all(replace_all(title, "_COLOR is used", "_ALPHA is used"), "SRC_ALPHA_SATURATE is used",
                     "ONE is used");
}

std::vector<std::string> explanations_for(const Case& test, size_t step, const Prediction& prediction,
                                          const Observation& observation) {
  const Expectation& expectation = prediction.checks.at(step);
  std::set<std::string> titles = distortions_for(test, step, prediction, observation);
  if (std::max(test.size.area(), expectation.values.size.area()) * step <= kLargestDiagnosed) {
    Case cut = cut_after(test, step);
    edit_steps<Check>(cut, [](Check& check) { return change(check.same_as, {}); });
    WrongBehaviours behaviours;
    add_wrong_blending(behaviours, cut);
    add_wrong_writes(behaviours);
    add_wrong_storage(behaviours, cut);
    add_wrong_uploads(behaviours);
    for (const WrongBehaviour& behaviour : behaviours) {
      if (!titles.contains(behaviour.title) && explains(behaviour, cut, expectation, observation))
        titles.insert(behaviour.title);
    }
  }
  return {titles.begin(), titles.end()};
}

}  // namespace alphacts
