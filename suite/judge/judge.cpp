#include "suite/judge/judge.h"

#include <fmt/core.h>

#include <utility>

#include "harness/system/text.h"
#include "reference/model/interval/range_text.h"
#include "suite/judge/bleeding.h"
#include "suite/judge/compare.h"
#include "suite/judge/error_mismatch.h"
#include "suite/judge/pixel_inputs.h"
#include "suite/judge/relations.h"
#include "suite/judge/wrong_pixels.h"

namespace alphacts {
namespace {

class Judge {
 public:
  Judge(const Case& test, const Prediction& prediction, const Observation& observation, Grading grading)
      : test_(test), prediction_(prediction), observation_(observation), grading_(grading) {}

  Verdict verdict() {
    const std::optional<Stop>& stop = observation_.stop;
    const size_t completed = stop ? stop->step : test_.steps.size();
    for (step_ = 0; step_ < completed; ++step_) {
      if (prediction_.errors.contains(step_)) pending_errors_.push_back(prediction_.errors.at(step_));
      judge_errors();
      const auto* check = std::get_if<Check>(&test_.steps[step_]);
      if (check != nullptr) judge_check(*check);
      judge_surroundings();
    }
    if (stop && !stop->skip)
      fail(stop->in_compiler ? FailureKind::Shader : FailureKind::Refused, stop->message);
    // The step at which a case stops may have raised errors before it got that far.
    if (stop) judge_errors();
    if (verdict_.failure) {
      verdict_.status = Status::Fail;
      verdict_.failure->digest = fmt::format("{:016x}", digest_);
      verdict_.failure->values_hash = values_hash_;
    } else if (stop) {
      verdict_.status = Status::Skip;
      verdict_.message = stop->message;
      verdict_.skip_reason = stop->skip->reason;
      verdict_.feature = stop->skip->feature;
    } else if (!verdict_.allowances.empty()) {
      verdict_.status = Status::Warn;
    } else if (verdict_.evidence.judged == 0) {
      verdict_.status = Status::Warn;
      verdict_.message = "nothing was judged: the specification allows any result";
    }
    return std::move(verdict_);
  }

 private:
  // Returns the failure to fill in, or null if the case has failed before.
  Failure* fail(FailureKind kind, const std::string& what) {
    const auto step = static_cast<int>(step_);
    const auto seen = observation_.checks.find(step_);
    digest_ = 31 * digest_ + step_ +
              stable_hash(seen != observation_.checks.end() ? as_text(seen->second.bytes()) : what);
    if (verdict_.failure) {
      std::vector<int>& later = verdict_.failure->later_steps;
      if (step != (later.empty() ? verdict_.failure->step : later.back())) later.push_back(step);
      return nullptr;
    }
    verdict_.failure = new_failure(test_, kind, step);
    verdict_.message = fmt::format("step {}: {}", step_ + 1, what);
    return verdict_.failure.get();
  }

  // Judges the errors of the steps since getError was last called, if it was called after this one.
  void judge_errors() {
    const auto seen = observation_.errors.find(step_);
    if (seen == observation_.errors.end()) return;
    const auto mismatch = find_error_mismatch(std::exchange(pending_errors_, {}), seen->second);
    if (!mismatch) return;
    values_hash_ = 31 * values_hash_ + 1 + number_of(mismatch->actual);
    if (Failure* failure = fail(FailureKind::WrongError, mismatch->message)) {
      failure->legal_error = mismatch->legal;
      failure->actual_error = mismatch->actual;
    }
  }

  void judge_surroundings() {
    const auto seen = observation_.surroundings.find(step_);
    if (seen == observation_.surroundings.end()) return;
    if (const auto bleeding = find_bleeding(seen->second)) fail(FailureKind::Bleeding, *bleeding);
  }

  void judge_check(const Check& check) {
    if (check.via == Via::GetError) {
      // Any case fails on an unexpected error, so finding none says nothing about a case that looks at
      // pixels.
      const bool counts =
          prediction_.checks.empty() || pending_error(test_, prediction_, step_) != Error::None;
      return verdict_.evidence.add(counts ? Evidence{1, 1, 1} : Evidence{1, 0, 0});
    }
    const Expectation& expectation = prediction_.checks.at(step_);
    const Pixels& seen = observation_.checks.at(step_);
    if (seen.size() != expectation.values.size) {
      const Size legal = expectation.values.size;
      const std::string what = fmt::format("the picture is {} by {} instead of {} by {}", seen.size().width,
                                           seen.size().height, legal.width, legal.height);
      if (Failure* failure = fail(FailureKind::WrongSize, what)) failure->size = legal;
      return;
    }
    const bool records_pixel = check.at && check.expect.empty();
    if (records_pixel) note_pixel(check, seen, *check.at);
    const Comparison comparison = compare(expectation, seen);
    const size_t values = 4 * seen.size().area();
    verdict_.evidence.add(check.same_as.empty() ? Evidence{values, comparison.judged, comparison.narrow}
                                                : Evidence{values, values, values});
    if (comparison.wrong > 0) {
      const Allowances needed = allowances_that_fit(expectation, seen);
      grade_pixels(FailureKind::Range, expectation, seen, "are wrong", needed);
      if (!warns_for(needed)) return;
    }
    verdict_.worst_error = std::max(verdict_.worst_error, comparison.worst_error);
    if (comparison.judged < values && !records_pixel) note_unjudged(check, expectation, seen);

    if (!check.label.empty()) labelled_[check.label] = step_;
    // A check that has failed is not labelled, because it is no standard for another.
    if (labelled_.contains(check.same_as)) judge_same_as(labelled_.at(check.same_as), expectation, seen);
    if (labelled_.contains(check.not_below))
      judge_not_below(labelled_.at(check.not_below), expectation, seen);
  }

  void judge_not_below(size_t earlier, const Expectation& expectation, const Pixels& seen) {
    const auto bounds = bounds_after_fall({prediction_.checks.at(earlier), observation_.checks.at(earlier)},
                                          {expectation, seen});
    if (!bounds) return;
    grade_pixels(FailureKind::Order, *bounds, seen,
                 fmt::format("are below step {}, and so is their sum", earlier + 1), {});
  }

  void judge_same_as(size_t earlier, const Expectation& expectation, const Pixels& seen) {
    const Expectation pinned = pinned_to(expectation, observation_.checks.at(earlier));
    if (compare(pinned, seen).wrong == 0) return;
    const bool in_deep_tile = expectation.applicable.contains(Allowance::DeepTile);
    grade_pixels(FailureKind::Invariance, pinned, seen,
                 fmt::format("differ from step {}, which did the same work", earlier + 1),
                 in_deep_tile ? Allowances{Allowance::DeepTile} : Allowances{});
  }

  // What makes every pixel of the current check legal: one allowance if that is enough, or else all that
  // apply. Empty if nothing does.
  Allowances allowances_that_fit(const Expectation& expectation, const Pixels& seen) {
    Allowances widening = expectation.applicable;
    widening.erase(Allowance::DeepTile);
    if (observation_.window_system_resolves) widening.insert(Allowance::SrgbResolve);
    const auto fits = [&](const Allowances& granted) {
      if (!lenient_.contains(granted)) lenient_[granted] = predict_allowing(test_, granted);
      return compare(lenient_[granted].checks.at(step_), seen).wrong == 0;
    };
    if (widening.empty() || !fits(widening)) return {};
    for (const Allowance allowance : widening) {
      if (fits({allowance})) return {allowance};
    }
    return widening;
  }

  bool warns_for(const Allowances& needed) const { return !needed.empty() && grading_ == Grading::Lenient; }

  // For pixels outside `expectation`. They warn if there are allowances for them, and fail if not.
  void grade_pixels(FailureKind kind, const Expectation& expectation, const Pixels& seen,
                    const std::string& how, const Allowances& needed) {
    const bool warns = warns_for(needed);
    if (!warns) values_hash_ = 31 * values_hash_ + stable_hash(as_text(seen.bytes()));
    if (verdict_.failure) {
      if (!warns) fail(kind, {});
      return;
    }
    const WrongPixels wrong(expectation, seen);
    std::string message = wrong.message(warns && kind == FailureKind::Range ? "are outside their range" : how,
                                        kind == FailureKind::Invariance ? "before:" : "legal:");
    for (const Allowance allowance : needed) {
      message +=
          fmt::format("\n{}: {}", warns ? "accepted" : "only a Warn without --strict", reason_for(allowance));
    }
    if (!warns) {
      Failure& failure = *fail(kind, message);
      failure.allowances = needed;
      return wrong.describe_in(failure, test_);
    }
    if (verdict_.allowances.empty()) verdict_.message = fmt::format("step {}: {}", step_ + 1, message);
    verdict_.allowances.insert(needed.begin(), needed.end());
  }

  // Notes the first pixel whose red, green and blue are all undefined. A single unconstrained channel does
  // not count, because rounding alone can cause that, as with a 1-bit alpha.
  void note_unjudged(const Check& check, const Expectation& expectation, const Pixels& seen) {
    for (size_t index = 0; index < seen.size().area(); ++index) {
      const RangePixel legal = expectation.values.at(index);
      const auto is_free = [&](int channel) {
        return is_unconstrained(expectation, channel, legal[channel]);
      };
      if (check.via == Via::ReadPixels || !is_free(0) || !is_free(1) || !is_free(2)) continue;
      return note_pixel(check, seen, point_at(index, seen.size()));
    }
  }

  void note_pixel(const Check& check, const Pixels& seen, Point pixel) {
    std::string note = fmt::format("step {}: {} gives {} at {}", step_ + 1, name_of(check.via),
                                   to_text(pixel_at(seen, index_of(pixel, seen.size()))), to_text(pixel));
    for (const std::string& input : describe_inputs(test_, step_, pixel)) note += "; " + input;
    verdict_.unjudged.push_back(note);
  }

  const Case& test_;
  const Prediction& prediction_;
  const Observation& observation_;
  Grading grading_;
  std::map<Allowances, Prediction> lenient_;  // Made when first needed.
  size_t step_ = 0;
  uint64_t digest_ = 0;
  uint64_t values_hash_ = 0;
  std::vector<PredictedError> pending_errors_;
  std::map<std::string, size_t> labelled_;
  Verdict verdict_;
};

}  // namespace

Verdict judge(const Case& test, const Prediction& prediction, const Observation& observation,
              Grading grading) {
  return Judge(test, prediction, observation, grading).verdict();
}

}  // namespace alphacts
