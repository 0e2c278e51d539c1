#include "reference/model/alpha_form.h"

namespace alphacts {
namespace {

constexpr float kHalfFloatStep = 0x1p-10F;  // Relative to the value.

float one_step(const Storage& storage, int channel, Range value) {
  if (storage.encoding == Encoding::Single) return 0;
  if (storage.encoding == Encoding::Half) return kHalfFloatStep * greater(-value.low, value.high);
  return FixedPoint(storage.bits[channel]).from_steps(1);
}

Range divide_by_alpha(Range color, Range alpha) {
  if (alpha.low <= kModelNoise) return anything(alpha.ideal > 0 ? lesser(color.ideal / alpha.ideal, 1) : 0);
  const Range quotient{color.low / alpha.high, color.ideal / alpha.ideal, color.high / alpha.low};
  return clamp01(widen(kBytes.round(clamp01(quotient)), unspecified_margin(alpha, kByteStep)));
}

}  // namespace

Image premultiply(const Image& straight, const Storage& working) {
  if (!working.has_alpha()) return straight;
  Image result = straight;
  for (int channel = 0; channel < kAlpha; ++channel) {
    if (working.bits[channel] == 0) continue;
    with_precision(working, channel, [&](auto p) {
      const auto multiply = [=](Range color, Range alpha) {
        const Range product = p.round(p.multiply(color, alpha));
        return p.clamp(widen(product, unspecified_margin(alpha, one_step(working, channel, product))));
      };
      result.planes[channel] = Plane::map(multiply, straight.planes[channel], straight.planes[kAlpha]);
    });
  }
  return result;
}

Image unpremultiply(const Image& premultiplied) {
  const auto& in = premultiplied.planes;
  const auto divide = [](Range color, Range red, Range green, Range blue, Range alpha) {
    const Range quotient = divide_by_alpha(color, alpha);
    return exceeds_alpha(red, green, blue, alpha) ? anything(quotient.ideal) : quotient;
  };
  Image result = premultiplied;
  for (int channel = 0; channel < kAlpha; ++channel) {
    result.planes[channel] = Plane::map(divide, in[channel], in[0], in[1], in[2], in[kAlpha]);
  }
  return result;
}

}  // namespace alphacts
