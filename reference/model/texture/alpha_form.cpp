#include "reference/model/texture/alpha_form.h"

namespace alphacts {
namespace {

constexpr float kHalfFloatUnit = 0x1p-10F;  // Relative to the value.

// No specification gives a precision for multiplying or dividing by alpha, so one extra unit is allowed. An
// alpha of exactly 0 or 1 involves no arithmetic and gets no such allowance.
float unspecified_margin(Range alpha, float unit) {
  const bool trivial = alpha.high <= kModelNoise || alpha.low >= 1 - kModelNoise;
  return trivial ? 0 : unit;
}

// Whether a premultiplied pixel has a colour above its alpha. This is decided on the ideal values, so that
// rounding alone never makes a pixel undefined.
bool exceeds_alpha(Range red, Range green, Range blue, Range alpha) {
  return greater(greater(red.ideal, green.ideal), blue.ideal) > alpha.ideal + kSpecAccuracy;
}

float one_unit(const Storage& storage, int channel, Range value) {
  if (storage.encoding == Encoding::Single) return 0;
  if (storage.encoding == Encoding::SignedFixed) return FixedPoint(storage.bits[channel] - 1).from_units(2);
  if (storage.encoding == Encoding::Half) return kHalfFloatUnit * greater(-value.low, value.high);
  return FixedPoint(storage.bits[channel]).from_units(1);
}

Range divide_by_alpha(Range color, Range alpha) {
  if (alpha.low <= kModelNoise) return anything(alpha.ideal > 0 ? lesser(color.ideal / alpha.ideal, 1) : 0);
  const Range quotient{color.low / alpha.high, color.ideal / alpha.ideal, color.high / alpha.low};
  return clamp01(widen(kBytes.round(clamp01(quotient)), unspecified_margin(alpha, kByteUnit)));
}

}  // namespace

Image premultiply(const Image& straight, const Storage& working) {
  if (!working.has_alpha()) return straight;
  Image result = straight;
  for (int channel = 0; channel < kAlpha; ++channel) {
    if (working.bits[channel] == 0) continue;
    with_precision(working, channel, [&](auto p) {
      const auto multiply = [=](Range color, Range alpha) {
        const Range product = p.round(signed_product(color, alpha));
        return p.clamp(widen(product, unspecified_margin(alpha, one_unit(working, channel, product))));
      };
      result.planes[channel] = Plane::map(multiply, straight.planes[channel], straight.planes[kAlpha]);
    });
  }
  return result;
}

Image through_straight_form(const Image& premultiplied) {
  const auto round_trip = [](Range color, Range alpha) {
    return clamp01(widen(color, unspecified_margin(alpha, kByteUnit)));
  };
  Image result = premultiplied;
  for (Plane& plane : std::span(result.planes).first(kAlpha))
    plane = Plane::map(round_trip, plane, premultiplied.planes[kAlpha]);
  mark_undefined_above_alpha(result, premultiplied);
  return result;
}

void mark_undefined_above_alpha(Image& result, const Image& premultiplied) {
  const auto unless_undefined = [](Range value, Range red, Range green, Range blue, Range alpha) {
    const bool undefined = exceeds_alpha(red, green, blue, alpha);
    return Range{undefined ? 0 : value.low, value.ideal, undefined ? 1 : value.high};
  };
  const auto& in = premultiplied.planes;
  for (Plane& plane : result.planes)
    plane = Plane::map(unless_undefined, plane, in[0], in[1], in[2], in[kAlpha]);
}

Image unpremultiply(const Image& premultiplied) {
  const Plane& alpha = premultiplied.planes[kAlpha];
  Image result = premultiplied;
  for (Plane& plane : std::span(result.planes).first(kAlpha))
    plane = Plane::map([](Range c, Range a) { return divide_by_alpha(c, a); }, plane, alpha);
  mark_undefined_above_alpha(result, premultiplied);
  result.planes[kAlpha] = alpha;
  return result;
}

}  // namespace alphacts
