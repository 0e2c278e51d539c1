#include "suite/triage/reduce/clearest_pixel.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>
#include <utility>

namespace alphacts {
namespace {

// The sum over the channels, each on a scale of 1.
float distance_from_range(const Failure& failure) {
  float sum = 0;
  for (int channel = 0; channel < 4; ++channel) {
    const Range legal = failure.legal[channel];
    const float actual = failure.actual[channel];
    if (std::isnan(actual)) return 4;
    sum += std::max({legal.low - actual, actual - legal.high, 0.0F}) / failure.picture->scale[channel];
  }
  return sum;
}

void move_to(Failure& failure, Point in_window) {
  const Picture& picture = *failure.picture;
  const size_t first = 4 * index_of(in_window, picture.window.size());
  failure.pixel = {picture.window.x + in_window.x, picture.window.y + in_window.y};
  for (size_t channel = 0; channel < 4; ++channel) {
    const size_t i = first + channel;
    failure.legal[channel] = {picture.low[i], picture.ideal[i], picture.high[i]};
    failure.actual[channel] = picture.actual[i];
  }
}

}  // namespace

bool is_dismissible(const Failure& failure) {
  return failure.wrong_pixels > 0 && failure.legal[kAlpha].high == 0 && failure.actual[kAlpha] == 0;
}

bool is_faint(const Failure& failure) { return failure.picture && distance_from_range(failure) < 1.0F / 16; }

Result with_clearest_pixel(Result result) {
  if (!result.failure || !result.failure->picture || result.failure->kind != FailureKind::Range)
    return result;
  const auto worth = [](const Failure& failure) {
    // Colour is imprecise at a low alpha, so a clear error at a high alpha is better than a larger one there.
    const float distance = distance_from_range(failure);
    const bool is_plain =
        distance > 0.125F &&
        std::min(failure.legal[kAlpha].ideal, failure.actual[kAlpha]) >= failure.picture->scale[kAlpha] / 4;
    return std::tuple(!is_dismissible(failure), is_plain, distance);
  };
  Failure moved = *result.failure;
  const Rect window = moved.picture->window;
  Point best{moved.pixel.x - window.x, moved.pixel.y - window.y};
  auto best_worth = worth(moved);
  for_each_pixel({{}, window.size()}, [&](Point pixel) {
    move_to(moved, pixel);
    if (distance_from_range(moved) == 0 || worth(moved) <= best_worth) return;
    best = pixel;
    best_worth = worth(moved);
  });
  move_to(moved, best);
  if (moved.pixel != result.failure->pixel) moved.inputs.clear();
  result.failure = std::make_shared<Failure>(std::move(moved));
  return result;
}

}  // namespace alphacts
