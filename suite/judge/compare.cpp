#include "suite/judge/compare.h"

#include <cmath>

namespace alphacts {
namespace {

// Precision is measured only in ranges of up to this many units. A wider range comes from a choice that GL
// leaves open, or from many roundings.
constexpr float kWidestMeasuredRange = 4;
// Errors are counted as integers of this resolution, because the compiler vectorises the maximum of integers
// and not that of floats.
constexpr float kErrorResolution = 1.0F / 1024;
constexpr int kNotMeasured = -1;
// The share of the scale up to which a range counts as narrow.
constexpr float kNarrowShare = 1.0F / 8;

void load_row(const Pixels& pixels, int channel, size_t from, size_t count, float* out) {
  if (pixels.transfer().type != PixelType::UnsignedByte) {
    for (size_t i = 0; i < count; ++i) out[i] = pixels.component(from + i, channel);
    return;
  }
  unpack_channel(&pixels.bytes()[4 * from], channel, count, 1, out);
}

struct Tally {
  size_t wrong = 0;
  size_t judged = 0;
  size_t narrow = 0;
  int worst = kNotMeasured;
};

void tally_row(Tally& tally, Row legal, const float* actual, size_t count, float full_scale,
               float narrow_width, float unit) {
  run_vectorised([=, &tally] {
    const float widest = unit > 0 ? kWidestMeasuredRange * unit : -1;
    const float error_scale = unit > 0 ? 1 / (unit * kErrorResolution) : 0;
    int wrong = 0;
    int judged = 0;
    int narrow = 0;
    int worst = tally.worst;
    for (size_t i = 0; i < count; ++i) {
      const Range range = legal[i];
      const float value = actual[i];
      // Conditions are numbers, 0 or 1, because a branch would keep the loop from vectorising. A NaN fails
      // both comparisons, so it is never inside.
      const int inside = static_cast<int>(value >= range.low) & static_cast<int>(value <= range.high);
      const int constrained = static_cast<int>(range.high - range.low < full_scale);
      const int measured = inside & constrained & static_cast<int>(range.high - range.low <= widest);
      const int error = static_cast<int>(lesser(std::abs(value - range.ideal) * error_scale, 1e9F));
      wrong += 1 - inside;
      judged += constrained;
      narrow += static_cast<int>(range.high - range.low <= narrow_width);
      worst = std::max(worst, measured * error + (1 - measured) * kNotMeasured);
    }
    tally = {tally.wrong + wrong, tally.judged + judged, tally.narrow + narrow, worst};
  });
}

float unconstrained_width(const Expectation& expectation, int channel) {
  return expectation.normalized ? expectation.full_scale[channel] : INFINITY;
}

}  // namespace

Expectation nearest_alternatives(const Expectation& expectation, const Pixels& seen) {
  Expectation nearest = expectation;
  nearest.alternatives.clear();
  for (const auto& [index, alternatives] : expectation.alternatives) {
    const Color actual = pixel_at(seen, index);
    const auto distance = [&](const RangePixel& legal) {
      float sum = 0;
      for (int channel = 0; channel < 4; ++channel)
        sum += std::max({legal[channel].low - actual[channel], actual[channel] - legal[channel].high, 0.0F}) /
               expectation.full_scale[channel];
      return sum;
    };
    nearest.values.set(index, std::ranges::min(alternatives, {}, distance));
  }
  return nearest;
}

Comparison compare(const Expectation& expectation, const Pixels& seen) {
  if (!expectation.alternatives.empty()) return compare(nearest_alternatives(expectation, seen), seen);
  Tally tally;
  for_each_row({{}, seen.size()}, seen.size(), [&](size_t from, size_t count) {
    for (int channel = 0; channel < 4; ++channel) {
      std::array<float, kRowLength> actual;
      load_row(seen, channel, from, count, actual.data());
      tally_row(tally, expectation.values.planes[channel].row(from), actual.data(), count,
                unconstrained_width(expectation, channel), kNarrowShare * expectation.full_scale[channel],
                expectation.unit[channel]);
    }
  });
  Comparison comparison{tally.wrong, tally.judged, tally.narrow};
  if (tally.worst != kNotMeasured)
    comparison.worst_error = static_cast<float>(tally.worst) * kErrorResolution;
  return comparison;
}

Color pixel_at(const Pixels& pixels, size_t index) {
  return {pixels.component(index, 0), pixels.component(index, 1), pixels.component(index, 2),
          pixels.component(index, 3)};
}

bool is_legal(const RangePixel& legal, const Color& actual) {
  return std::ranges::equal(legal, actual, [](Range range, float value) { return contains(range, value); });
}

bool is_legal(std::span<const RangePixel> alternatives, const Color& actual) {
  return std::ranges::any_of(alternatives, [&](const RangePixel& legal) { return is_legal(legal, actual); });
}

bool is_unconstrained(const Expectation& expectation, int channel, Range range) {
  return range.high - range.low >= unconstrained_width(expectation, channel);
}

bool is_too_wide(const Expectation& expectation) {
  const size_t pixels = expectation.values.size.area();
  Image judged = expectation.values;
  for (const auto& [index, alternatives] : expectation.alternatives) judged.set(index, alternatives.front());
  size_t wide = 0;
  for (int channel = 0; channel < 4; ++channel) {
    for (size_t index = 0; index < pixels; ++index) {
      const Range range = judged.planes[channel][index];
      if (range.high - range.low > kNarrowShare * expectation.full_scale[channel]) ++wide;
    }
  }
  const size_t values = 4 * pixels;
  return wide > values / 2;
}

Picture picture_of(const Expectation& expectation, const Pixels* seen, Point centre, int side) {
  const Size whole = expectation.values.size;
  const Size size{std::min(side, whole.width), std::min(side, whole.height)};
  const Point origin{std::clamp(centre.x - side / 2, 0, whole.width - size.width),
                     std::clamp(centre.y - side / 2, 0, whole.height - size.height)};
  Picture picture{{origin, size}, expectation.full_scale, expectation.premultiplied};
  for_each_row(picture.window, whole, [&](size_t from, size_t count) {
    for (size_t index = from; index < from + count; ++index) {
      for (int channel = 0; channel < 4; ++channel) {
        const Range range = expectation.values.planes[channel][index];
        picture.low.push_back(range.low);
        picture.ideal.push_back(range.ideal);
        picture.high.push_back(range.high);
        if (seen != nullptr) picture.actual.push_back(seen->component(index, channel));
      }
    }
  });
  return picture;
}

}  // namespace alphacts
