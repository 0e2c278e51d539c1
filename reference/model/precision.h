// The values that one channel of a format can hold. Each kind of precision answers the same three questions:
// round (which representable values may stand for a result), clamp and multiply.
#pragma once

#include <cmath>

#include "reference/model/range.h"
#include "reference/webgl/formats.h"

namespace alphacts {

// The accuracy that GL ES asks of floating-point operations (section 2.1.1).
constexpr float kSpecAccuracy = 1e-5F;
// A bound on the model's own float error, so that an exact result is not taken for one between two steps.
constexpr float kModelNoise = 5e-7F;
constexpr float kByteStep = 1.0F / 255;

// Normalized fixed point: a conversion may give either neighbour (GL ES 3.0 section 2.1.6).
class FixedPoint {
 public:
  explicit constexpr FixedPoint(int bits) : steps_(static_cast<float>((1 << bits) - 1)), step_(1 / steps_) {}

  // The neighbours as the whole numbers that are stored.
  Range to_steps(Range a) const {
    return {std::floor((a.low + kModelNoise) * steps_), a.ideal * steps_,
            std::ceil((a.high - kModelNoise) * steps_)};
  }
  float from_steps(float steps) const { return steps * step_; }

  Range round(Range a) const {
    const Range steps = to_steps(a);
    return {from_steps(steps.low), a.ideal, from_steps(steps.high)};
  }
  // A number that a case wrote, such as 0.4 for 102/255, counts as the step that it is this close to.
  float snap(float value) const {
    const float nearest = from_steps(std::nearbyint(value * steps_));
    return std::abs(value - nearest) <= kSpecAccuracy ? nearest : value;
  }
  static Range clamp(Range a) { return clamp01(a); }
  static Range multiply(Range a, Range b) { return a * b; }

 private:
  float steps_;
  float step_;
};

constexpr FixedPoint kBytes(8);

// GL ES 3.0 equations 3.26 and 4.1, with the exponent of the latter as the exact inverse of the former's.
float srgb_to_linear(float encoded);
float linear_to_srgb(float linear);

// Eight bits of sRGB. Values are linear; their neighbours are those of the encoded value.
struct Srgb8 {
  static Range to_steps(Range a);
  static Range round(Range a);
  static Range clamp(Range a) { return clamp01(a); }
  static Range multiply(Range a, Range b) { return a * b; }
};

struct HalfFloat {
  static Range round(Range a);
  static Range clamp(Range a) { return a; }
  static Range multiply(Range a, Range b) { return signed_product(a, b); }
};

struct SingleFloat {
  static Range round(Range a) {
    return {a.low - std::abs(a.low) * kSpecAccuracy, a.ideal, a.high + std::abs(a.high) * kSpecAccuracy};
  }
  static Range clamp(Range a) { return a; }
  static Range multiply(Range a, Range b) { return signed_product(a, b); }
};

// Calls `use` with the precision of a channel that `storage` has. Alpha is never sRGB.
template <class Use>
void with_precision(const Storage& storage, int channel, Use use) {
  if (storage.encoding == Encoding::Half) return use(HalfFloat{});
  if (storage.encoding == Encoding::Single) return use(SingleFloat{});
  if (storage.encoding == Encoding::Srgb && channel != kAlpha) return use(Srgb8{});
  use(FixedPoint(storage.bits[channel]));
}

}  // namespace alphacts
