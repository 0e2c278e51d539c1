// The values that one channel of a format can hold. A unit is the distance between two neighbouring values:
// 1/255 for a byte.
//
// Each kind of precision has the same three operations, so that a formula is written once for all of them:
// round (widens a range to the representable values around it), clamp and multiply.
#pragma once

#include <cmath>

#include "reference/model/interval/range.h"
#include "reference/webgl/formats.h"

namespace alphacts {

// The accuracy that GL ES asks of floating-point operations (section 2.1.1).
constexpr float kSpecAccuracy = 1e-5F;
// A bound on the model's own float error. Without it, a result that is exactly representable could seem to
// lie between two representable values.
constexpr float kModelNoise = 5e-7F;
constexpr float kByteUnit = 1.0F / 255;
constexpr float kLargestHalf = 65504;

// Normalized fixed point: a conversion may give either neighbour (GL ES 3.0 section 2.1.6).
class FixedPoint {
 public:
  explicit constexpr FixedPoint(int bits)
      : max_units_(static_cast<float>((1 << bits) - 1)), unit_(1 / max_units_) {}

  // The representable values around `a`, as the whole numbers that are stored: 0.5 in a byte gives 127..128.
  Range to_units(Range a) const {
    return {std::floor((a.low + kModelNoise) * max_units_), a.ideal * max_units_,
            std::ceil((a.high - kModelNoise) * max_units_)};
  }
  float from_units(float units) const { return units * unit_; }

  Range round(Range a) const {
    const Range units = to_units(a);
    return {from_units(units.low), a.ideal, from_units(units.high)};
  }
  // Moves `value` onto a representable value that is within the specification's accuracy of it, so that a
  // case can write 0.4 and mean exactly 102/255.
  float snap(float value) const {
    const float nearest = from_units(std::nearbyint(value * max_units_));
    return std::abs(value - nearest) <= kSpecAccuracy ? nearest : value;
  }
  static Range clamp(Range a) { return clamp01(a); }
  static Range multiply(Range a, Range b) { return a * b; }

 private:
  float max_units_;
  float unit_;
};

constexpr FixedPoint kBytes(8);

// GL ES 3.0 equations 3.26 (decoding) and 4.1 (encoding). Encoding uses the exponent 1/2.4, the exact inverse
// of the decoding exponent.
float srgb_to_linear(float encoded);
float linear_to_srgb(float linear);

// Eight bits of sRGB. Ranges hold linear values, but are rounded to the neighbouring sRGB-encoded bytes.
struct Srgb8 {
  static Range to_units(Range a);
  static Range round(Range a);
  // The linear values that a blender may take the stored codes of `a` for. It needs only the destination's
  // precision (section 4.1.7), so any value that encodes as the same code will do. 0 and 1 are exact.
  static Range decoded(Range a);
  static Range clamp(Range a) { return clamp01(a); }
  static Range multiply(Range a, Range b) { return a * b; }
};

struct HalfFloat {
  static Range round(Range a);
  static Range clamp(Range a) { return a; }
  static Range multiply(Range a, Range b) { return signed_product(a, b); }
};

// A channel of R11F_G11F_B10F. Negative values are kept here, and become 0 when they are stored.
struct SmallFloat {
  int mantissa_bits;

  Range round(Range a) const;
  static Range clamp(Range a) { return a; }
  static Range multiply(Range a, Range b) { return signed_product(a, b); }
};

// For formats that only ever get values which they can hold, and are never blended.
struct Unrounded {
  static Range round(Range a) { return a; }
  static Range clamp(Range a) { return a; }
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
  if (storage.encoding == Encoding::SmallFloat) return use(SmallFloat{storage.bits[channel] - 5});
  if (!storage.is_normalized()) return use(Unrounded{});
  if (storage.encoding == Encoding::Srgb && channel != kAlpha) return use(Srgb8{});
  use(FixedPoint(storage.bits[channel]));
}

}  // namespace alphacts
