#include "suite/judge/relations.h"

#include <optional>

#include "suite/judge/compare.h"

namespace alphacts {
namespace {

double sum_of(const Pixels& pixels, int channel) {
  double sum = 0;
  for (size_t index = 0; index < pixels.size().area(); ++index) sum += pixels.component(index, channel);
  return sum;
}

}  // namespace

Expectation pinned_to(Expectation expectation, const Pixels& earlier) {
  expectation.alternatives.clear();
  for (size_t index = 0; index < earlier.size().area(); ++index) {
    const Color seen = pixel_at(earlier, index);
    expectation.values.set(index, {exactly(seen[0]), exactly(seen[1]), exactly(seen[2]), exactly(seen[3])});
  }
  return expectation;
}

std::optional<Expectation> bounds_after_fall(SeenCheck earlier, SeenCheck later) {
  for (int channel = 0; channel < 4; ++channel) {
    if (!ideal_rises(earlier.expectation, later.expectation, channel)) continue;
    if (sum_of(later.pixels, channel) >= sum_of(earlier.pixels, channel)) continue;
    Expectation bounds = later.expectation;
    bounds.alternatives.clear();
    for (size_t index = 0; index < later.pixels.size().area(); ++index) {
      RangePixel legal = bounds.values.at(index);
      legal[channel].low = earlier.pixels.component(index, channel);
      legal[channel].high = greater(legal[channel].high, legal[channel].low);
      bounds.values.set(index, legal);
    }
    return bounds;
  }
  return {};
}

}  // namespace alphacts
