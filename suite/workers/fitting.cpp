#include "suite/workers/fitting.h"

#include <algorithm>
#include <utility>

#include "harness/target/features.h"
#include "reference/webgl/glsl_source.h"

namespace alphacts {
namespace {

// The first step that is to raise an error which this target's `source` of errors cannot raise.
std::optional<Stop> where_errors_prove_nothing(const Prediction& prediction, ErrorSource source) {
  if (source == ErrorSource::WebGl) return {};
  for (const auto& [step, predicted] : prediction.errors) {
    if (predicted.webgl_only) {
      return Stop{step, Lack(SkipReason::NotApplicable, Feature::Browser),
                  "only WebGL raises this error, so here it would test only the harness"};
    }
    if (source == ErrorSource::Neither) {
      return Stop{step, Lack(SkipReason::NotApplicable, Feature::PlainGles),
                  "this error is GL ES's, which neither desktop GL nor an emulated canvas raises"};
    }
  }
  return {};
}

bool needs_highp(const Step& step) {
  const auto* draw = std::get_if<Draw>(&step);
  return draw != nullptr && draw->shader && scan_glsl(draw->shader->fragment).needs_highp;
}

// Predicts the case anew, as far as mediump gives it a defined result.
std::optional<Stop> predict_for_mediump(const Case& test, Prediction& prediction) {
  const Lack lack(SkipReason::Optional, Feature::Highp);
  std::optional<Stop> stop;
  const size_t usable = std::ranges::find_if(test.steps, needs_highp) - test.steps.begin();
  if (usable < test.steps.size()) stop = Stop{usable, lack, "the case's own fragment shader needs highp"};
  try {
    prediction = predict_allowing(first_steps(test, usable), {});
  } catch (const InvalidCase& invalid) {
    stop = Stop{invalid.step, lack, std::string("without highp, ") + invalid.what()};
    prediction = predict_allowing(first_steps(test, invalid.step), {});
  }
  return stop;
}

}  // namespace

void set_precision(Case& test, const TargetInfo& target) {
  test.lacks_highp =
      test.context.version == 1 && !target.features.contains(std::string(name_of(Feature::Highp)));
}

std::optional<Stop> Fitting::fit(Case& test, Prediction& prediction) const {
  set_precision(test, info_);
  std::optional<Stop> stop = test.lacks_highp ? predict_for_mediump(test, prediction) : std::nullopt;
  if (auto earlier = where_errors_prove_nothing(prediction, target_.error_source(test)))
    stop = std::move(earlier);
  if (stop) test.steps.resize(stop->step);
  return stop;
}

}  // namespace alphacts
