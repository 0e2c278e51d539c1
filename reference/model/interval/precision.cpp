#include "reference/model/interval/precision.h"

#include <algorithm>
#include <array>

namespace alphacts {
namespace {

constexpr float kSmallestNormalHalf = 0x1p-14F;

constexpr int kHalfMantissaBits = 10;

// The largest float with a half's exponent that is not above `value`. Denormals may be flushed to zero.
float float_below(float value, int mantissa_bits) {
  value = std::min(value, kLargestHalf);
  if (value < -kLargestHalf) return -INFINITY;
  if (value >= 0 && value < kSmallestNormalHalf) return 0;
  const float unit = std::ldexp(1.0F, std::max(std::ilogb(value), -14) - mantissa_bits);
  return std::floor(value / unit) * unit;
}

// For a whole or a half sRGB code.
float linear_of_code(float code) {
  static const auto kByHalfCode = [] {
    std::array<float, 2 * 255 + 1> values{};
    for (size_t i = 0; i < values.size(); ++i)
      values[i] = srgb_to_linear(kBytes.from_units(static_cast<float>(i) / 2));
    return values;
  }();
  return kByHalfCode[static_cast<size_t>(2 * std::clamp(code, 0.0F, 255.0F))];
}

}  // namespace

float srgb_to_linear(float encoded) {
  return static_cast<float>(encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4));
}

float linear_to_srgb(float linear) {
  return static_cast<float>(linear < 0.0031308 ? linear * 12.92 : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
}

Range Srgb8::to_units(Range a) {
  return kBytes.to_units({linear_to_srgb(a.low), linear_to_srgb(a.ideal), linear_to_srgb(a.high)});
}

Range Srgb8::round(Range a) {
  const Range units = to_units(a);
  return {linear_of_code(units.low), a.ideal, linear_of_code(units.high)};
}

Range Srgb8::decoded(Range a) {
  const Range units = to_units(a);
  const auto moved = [](float code, float by) {
    return linear_of_code(code == 0 || code == 255 ? code : code + by);
  };
  return {moved(units.low, -0.5F), a.ideal, moved(units.high, 0.5F)};
}

Range SmallFloat::round(Range a) const {
  return {float_below(a.low, mantissa_bits), a.ideal, -float_below(-a.high, mantissa_bits)};
}

Range HalfFloat::round(Range a) { return SmallFloat{kHalfMantissaBits}.round(a); }

}  // namespace alphacts
