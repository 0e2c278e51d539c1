#include "suite/triage/experiment/effect.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "harness/system/text.h"
#include "reference/model/context/prediction.h"
#include "reference/model/interval/range_text.h"
#include "suite/triage/experiment/behaviours.h"
#include "suite/triage/experiment/inference.h"

namespace alphacts {
namespace {

// A trial may meet a second fault, or make the same one show in two calls.
constexpr double kNearlyAll = 0.8;

using FailingTrials = std::vector<const Trial*>;

template <class Predicate>
bool holds_for_nearly_all(const FailingTrials& failing, Predicate holds) {
  return holds(*failing.front()) && static_cast<double>(std::ranges::count_if(
                                        failing, [&](const Trial* trial) { return holds(*trial); })) >=
                                        kNearlyAll * static_cast<double>(failing.size());
}

bool fits(const Expectation& expectation, const Picture& picture) {
  if (!fits_in(picture.window, expectation.values.size)) return false;
  bool all_fit = true;
  for_each_pixel({{}, picture.window.size()}, [&](Point pixel) {
    const RangePixel legal = expectation.values.at(
        index_of({picture.window.x + pixel.x, picture.window.y + pixel.y}, expectation.values.size));
    for (size_t channel = 0; channel < 4; ++channel)
      all_fit &=
          contains(legal[channel], picture.actual[4 * index_of(pixel, picture.window.size()) + channel]);
  });
  return all_fit;
}

// What the failing check would expect without the operation. Nothing if that cannot be left out.
std::optional<Expectation> expectation_without(const Trial& trial, const Trigger& trigger) {
  const Call* operation = counterpart_in(trial.trace, trigger);
  const Failure& failure = *trial.result.failure;
  if (operation == nullptr || !failure.picture) return {};
  Case without = first_steps(trial.test, failure.step + 1);
  Step& step = without.steps[operation->step];
  if (auto* upload = std::get_if<Upload>(&step); upload != nullptr && !upload->at) {
    *upload = {.texture = upload->texture,
               .size = upload->size,
               .transfer = upload->transfer,
               .internal_format = upload->internal_format,
               .target = upload->target,
               .place = upload->place,
               .depth = upload->depth};
  } else if (std::visit([]<class Kind>(const Kind&) { return OneOf<Kind, Upload, Draw, Clear, Blit, Copy>; },
                        step)) {
    step = Flush{};
  } else {
    return {};
  }
  try {
    return predict(without).checks.at(failure.step);
  } catch (const InvalidCase&) {
    return {};
  }
}

bool looks_lost(const Trial& trial, const Trigger& trigger) {
  const std::optional<Expectation> without = expectation_without(trial, trigger);
  return without && fits(*without, *trial.result.failure->picture);
}

// Whether the operation should have had no effect on the wrong pixel, though it should on others.
bool reaches_too_far(const Trial& trial, const Trigger& trigger) {
  const std::optional<Expectation> without = expectation_without(trial, trigger);
  const Failure& failure = *trial.result.failure;
  if (!without || without->values.size != failure.size || !is_rendering(trigger.call.kind)) return false;
  const Expectation with = predict(trial.test).checks.at(failure.step);
  const auto is_left_alone = [&](size_t index) {
    return std::ranges::equal(with.values.at(index), without->values.at(index), {}, &Range::ideal,
                              &Range::ideal);
  };
  bool changes_any = false;
  for (size_t index = 0; index < failure.size.area(); ++index) changes_any |= !is_left_alone(index);
  return changes_any && is_left_alone(index_of(failure.pixel, failure.size));
}

// Premultiplying such a pixel leaves nothing of its colour, so it cannot tell that from a lossy round trip.
bool is_barely_visible(const Failure& failure) {
  const float alpha = failure.actual[kAlpha];
  return failure.picture && contains(failure.legal[kAlpha], alpha) && alpha > 0 &&
         alpha < failure.picture->scale[kAlpha] / 64;
}

std::optional<Diagnosis> common_diagnosis(const FailingTrials& failing, const Trigger& trigger) {
  if (is_barely_visible(*failing.front()->result.failure)) return {};
  std::vector<Diagnosis> common = failing.front()->result.explanations;
  std::erase_if(common, [&](const Diagnosis& diagnosis) {
    return std::ranges::count(behaviour_of(diagnosis).kinds, trigger.call.kind) == 0 ||
           !holds_for_nearly_all(failing, [&](const Trial& trial) {
             return std::ranges::count(trial.result.explanations, diagnosis) > 0;
           });
  });
  // Any blank canvas fits this one.
  if (!failing.front()->test.context.preserve_drawing_buffer)
    std::erase(common, Diagnosis(Fault::PreserveDrawingBufferIgnored));
  if (common.size() > 1) std::erase_if(common, is_generic);
  return common.size() == 1 ? std::optional(common.front()) : std::nullopt;
}

std::string wrong_pixel_words(const Failure& failure) {
  Color right{};
  int wrong_channels = 0;
  int last_wrong = 0;
  for (int channel = 0; channel < 4; ++channel) {
    const float ideal = failure.legal[channel].ideal;
    const bool is_wrong = !contains(failure.legal[channel], failure.actual[channel]);
    right[channel] =
        is_wrong ? (is_float(failure.type) ? ideal : std::round(ideal)) : failure.actual[channel];
    wrong_channels += is_wrong ? 1 : 0;
    if (is_wrong) last_wrong = channel;
  }
  if (wrong_channels != 1)
    return fmt::format("gives {} instead of {}", to_text(failure.actual), to_text(right));
  return fmt::format("gives {} {} instead of {}", kChannelNames[last_wrong],
                     to_text(failure.actual[last_wrong]), to_text(right[last_wrong]));
}

std::string error_words(const Failure& failure, TargetPlatform platform) {
  return "raises " + error_name(failure.actual_error, platform) +
         (failure.legal_error == Error::None ? ""
                                             : " instead of " + error_name(failure.legal_error, platform));
}

Effect effect_on_pixels(const Trigger& trigger, std::span<const Trial> trials) {
  const Result& reduced = trials.front().result;
  if (reduced.failure->wrote_nothing) return {"writes nothing"};
  FailingTrials failing;
  for (const Trial& trial : trials) {
    if (trial.outcome == Outcome::Fails) failing.push_back(&trial);
  }
  if (holds_for_nearly_all(failing, [&](const Trial& trial) { return looks_lost(trial, trigger); }))
    return {"has no effect"};
  if (const auto diagnosis = common_diagnosis(failing, trigger))
    return {": " + title_of(*diagnosis), diagnosis};
  if (reaches_too_far(trials.front(), trigger)) return {"changes pixels that it should leave alone"};
  return {wrong_pixel_words(*reduced.failure)};
}

}  // namespace

std::string error_name(Error error, TargetPlatform platform) {
  if (error == Error::None) return "no error";
  return name_of(error).empty() ? fmt::format("{:#06x}", number_of(error))
                                : platform.spelled("GL_" + std::string(name_of(error)));
}

Effect effect_of(const Trigger& trigger, std::span<const Trial> trials, TargetPlatform platform) {
  const Result& reduced = trials.front().result;
  switch (reduced.failure->kind) {
    case FailureKind::Stopped: return {reduced.observed == Status::Timeout ? "hangs" : "crashes"};
    case FailureKind::WrongError: return {error_words(*reduced.failure, platform)};
    case FailureKind::Refused: return {"is refused"};
    case FailureKind::Shader: return {"fails, because its shaders do not compile and link"};
    case FailureKind::WrongSize: return {"gives a picture of the wrong size"};
    case FailureKind::Bleeding: return {"paints outside the canvas"};
    case FailureKind::Invariance: return {"gives other pixels than it did for the same work"};
    case FailureKind::Order: return {"gives a lower value where it should give a higher one"};
    case FailureKind::Range: break;
  }
  return effect_on_pixels(trigger, trials);
}

}  // namespace alphacts
