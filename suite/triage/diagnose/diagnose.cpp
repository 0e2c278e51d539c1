#include "suite/triage/diagnose/diagnose.h"

#include <set>

#include "reference/model/validate/budget.h"
#include "suite/judge/compare.h"
#include "suite/triage/diagnose/distortions.h"
#include "suite/triage/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

// Rewrites are tried only up to this cost in pixels, because each of about a hundred takes a whole
// prediction.
constexpr size_t kLargestDiagnosed = size_t{1} << 22;

// A rewrite can make a value undefined that the original case judges. For example, straight colour taken as
// premultiplied may exceed its alpha. Any observed value would then fit, so such a value is required to be
// near the rewritten case's ideal.
bool explains_failing_check(Expectation rewritten, const Expectation& original, const Pixels& seen) {
  if (seen.size() != rewritten.values.size) return false;
  rewritten = nearest_alternatives(rewritten, seen);
  for (size_t index = 0; index < seen.size().area(); ++index) {
    RangePixel legal = rewritten.values.at(index);
    const RangePixel originally = original.values.at(index);
    for (int channel = 0; channel < 4; ++channel) {
      if (is_unconstrained(rewritten, channel, legal[channel]) &&
          !is_unconstrained(original, channel, originally[channel])) {
        legal[channel] = widen(exactly(legal[channel].ideal), std::max(kNearMiss, rewritten.unit[channel]));
      }
    }
    if (!is_legal(legal, pixel_at(seen, index))) return false;
  }
  return true;
}

bool explains(const WrongBehaviour& behaviour, Case test, const Expectation& original, size_t original_errors,
              const Observation& observation) {
  if (!behaviour.rewrite(test)) return false;
  Prediction prediction;
  try {
    prediction = predict(test);
  } catch (const InvalidCase&) {
    return false;
  }
  // If the rewrite made a call illegal, the model ignores that call, which is not the behaviour being tried.
  if (prediction.errors.size() > original_errors) return false;
  // A rewrite moves checks but keeps their order.
  auto seen = observation.checks.begin();
  for (auto& [step, expectation] : prediction.checks) {
    const Pixels& pixels = (seen++)->second;
    if (behaviour.alpha_reads_as_one) {
      expectation.alternatives.clear();
      expectation.values.planes[kAlpha] =
          Plane(expectation.values.size.area(), exactly(expectation.full_scale[kAlpha]));
    }
    if (step + 1 == test.steps.size()) return explains_failing_check(expectation, original, pixels);
    if (pixels.size() != expectation.values.size || compare(expectation, pixels).wrong > 0) return false;
  }
  return false;
}

WrongBehaviours wrong_behaviours_for(const Case& test) {
  WrongBehaviours behaviours;
  add_wrong_blending(behaviours, test);
  add_wrong_writes(behaviours);
  add_wrong_storage(behaviours, test);
  add_wrong_uploads(behaviours);
  return behaviours;
}

}  // namespace

std::vector<Diagnosis> explanations_for(const Case& test, size_t step, const Prediction& prediction,
                                        const Observation& observation) {
  const Expectation& expectation = prediction.checks.at(step);
  const std::set<Fault> distortions = fitting_distortions(test, step, prediction, observation);
  std::set<Diagnosis> fitting(distortions.begin(), distortions.end());
  if (Case cut = cut_after(test, step); require_within_budget(cut).processed <= kLargestDiagnosed) {
    edit_steps<Check>(cut, [](Check& check) {
      check.same_as.clear();
      check.not_below.clear();
      return true;
    });
    for (const WrongBehaviour& behaviour : wrong_behaviours_for(cut)) {
      if (fitting.contains(behaviour.diagnosis)) continue;
      if (explains(behaviour, cut, expectation, prediction.errors.size(), observation))
        fitting.insert(behaviour.diagnosis);
    }
  }
  std::vector<Diagnosis> sorted(fitting.begin(), fitting.end());
  std::ranges::sort(sorted, {}, title_of);
  return sorted;
}

}  // namespace alphacts
