#include "reference/model/browser/css_effects.h"

#include <cmath>

#include "reference/model/browser/scaling.h"
#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

constexpr std::array<float, 3> kLuminanceShares{0.2126F, 0.7152F, 0.0722F};

// Antialiasing is not specified, so it may reach every pixel whose centre is this near to the curve.
constexpr float kCurveReach = 1;

RangePixel filtered_pixel(const RangePixel& pixel, CssFilter filter) {
  const Range amount = exactly(filter.amount);
  Range luminance = exactly(0);
  for (int channel = 0; channel < kAlpha; ++channel)
    luminance = luminance + pixel[channel] * exactly(kLuminanceShares[channel]);
  RangePixel result = pixel;
  for (int channel = 0; channel < kAlpha; ++channel) {
    const Range color = pixel[channel];
    const auto towards = [&](Range whole_effect) {
      return color * one_minus(amount) + whole_effect * amount;
    };
    switch (filter.function) {
      case FilterFunction::Opacity:
      case FilterFunction::Brightness: result[channel] = color * amount; break;
      case FilterFunction::Invert: result[channel] = towards(clamp01(pixel[kAlpha] - color)); break;
      case FilterFunction::Grayscale: result[channel] = towards(luminance); break;
    }
    // A filter works on straight colour, so there is a division and a multiplication by alpha around it.
    result[channel] = clamp01(widen(kBytes.round(result[channel]), 2 * kByteUnit));
  }
  if (filter.function == FilterFunction::Opacity)
    result[kAlpha] = clamp01(widen(kBytes.round(pixel[kAlpha] * amount), kByteUnit));
  return result;
}

Range inside_corners(Point pixel, Size box, int radius) {
  const auto into_corner = [&](int position, int side) {
    return static_cast<float>(radius - std::min(position, side - 1 - position)) - 0.5F;
  };
  const float x = into_corner(pixel.x, box.width);
  const float y = into_corner(pixel.y, box.height);
  if (x < 0 || y < 0) return exactly(1);
  const float beyond_curve = std::sqrt(x * x + y * y) - static_cast<float>(radius);
  const float ideal = beyond_curve < 0 ? 1 : 0;
  return std::abs(beyond_curve) <= kCurveReach ? anything(ideal) : exactly(ideal);
}

Range share_at(Point pixel, Size box, const CanvasStyle& style) {
  const auto [top, right, bottom, left] = style.inset.value_or(std::array<int, 4>{});
  if (!has_pixel({{left, bottom}, {box.width - left - right, box.height - top - bottom}}, pixel))
    return exactly(0);
  const Range corners = inside_corners(pixel, box, style.border_radius);
  if (style.mask.empty() || corners.low < 1) return corners;
  // A gradient may be dithered.
  return clamp01(
      widen(kBytes.round(exactly(style.mask[pixel.x * style.mask.size() / box.width])), kByteUnit));
}

}  // namespace

Image placed(const Image& canvas, const CanvasStyle& style) {
  const Size box{canvas.size.width * style.scale, canvas.size.height * style.scale};
  const Image scaled = style.smooth ? scale_smoothly(canvas, box) : scale_nearest(canvas, box);
  Image turned = scaled;
  if (!style.transform) return turned;
  for_each_pixel({{}, box}, [&](Point at) {
    turned.set(index_of(at, box), scaled.at(index_of(before_transform(at, box, style.transform), box)));
  });
  return turned;
}

Image filtered(const Image& picture, CssFilter filter) {
  Image result = picture;
  for (size_t index = 0; index < picture.size.area(); ++index)
    result.set(index, filtered_pixel(picture.at(index), filter));
  return result;
}

Plane visible_share(Size box, const CanvasStyle& style) {
  Plane shares = Plane::to_overwrite(box.area());
  const MutableRow row = shares.writable_row(0);
  for_each_pixel({{}, box}, [&](Point at) {
    row.set(index_of(at, box), share_at(before_transform(at, box, style.transform), box, style));
  });
  return shares;
}

}  // namespace alphacts
