#include "reference/model/texture/sampling.h"

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

Range mix(Range a, Range b, float b_weight) { return a * exactly(1 - b_weight) + b * exactly(b_weight); }

Range sample_channel(const Surface& surface, int channel, Taps x, Taps y, bool linear, int color_units) {
  const auto texel = [&](int column, int row) {
    return surface.image.planes[channel][index_of({column, row}, surface.image.size)];
  };
  Range bounds = texel(x.first, y.first);
  for (int row = y.reach_from; row <= y.reach_to; ++row) {
    for (int column = x.reach_from; column <= x.reach_to; ++column)
      bounds = either(bounds, texel(column, row));
  }
  if (!linear) return bounds;

  const Range mean =
      mix(mix(texel(x.first, y.first), texel(x.second, y.first), x.second_weight),
          mix(texel(x.first, y.second), texel(x.second, y.second), x.second_weight), y.second_weight);
  // sRGB may be decoded after filtering, which gives a different average, so any value between the
  // contributing texels is legal.
  if (surface.storage.encoding == Encoding::Srgb && channel != kAlpha) {
    return {bounds.low, mean.ideal, bounds.high};
  }
  const int bits = std::clamp(surface.storage.bits[channel], 1, 8);
  const float weight_error = (x.error + y.error) * (bounds.high - bounds.low);
  const float color_error =
      greater(FixedPoint(bits).from_units(1), static_cast<float>(color_units) * kByteUnit);
  const Range loose = widen(mean, weight_error + color_error);
  return {greater(loose.low, bounds.low), mean.ideal, lesser(loose.high, bounds.high)};
}

// Only the texels inside `edges` are read.
Image stretch_within(const Surface& surface, const Corners& source, const Corners& destination, Rect edges,
                     bool linear, FilterErrors errors) {
  const Rect target = rect_of(destination);
  const auto taps = [&](int pixel, int axis, int least, int count) {
    const double share = (pixel + 0.5 - destination[axis]) / (destination[axis + 2] - destination[axis]);
    return Taps::around(source[axis] + share * (source[axis + 2] - source[axis]), errors.position, least,
                        least + count - 1, linear);
  };
  Image image = Image::filled(target.size(), kTransparentBlack);
  size_t index = 0;
  for_each_pixel(target, [&](Point at) {
    image.set(index++, filter_texels(surface, taps(at.x, 0, edges.x, edges.width),
                                     taps(at.y, 1, edges.y, edges.height), linear, errors.color_units));
  });
  return image;
}

}  // namespace

Taps Taps::around(double centre, double error, int least, int most, bool linear) {
  const auto texel = [&](double at) {
    return static_cast<int>(std::clamp<double>(std::floor(at), least, most));
  };
  const double radius = linear ? 0.5 : 0;
  const double from = centre - radius;
  return {texel(from),
          texel(centre + radius),
          linear ? static_cast<float>(from - std::floor(from)) : 0,
          texel(from - error),
          texel(centre + radius + error),
          static_cast<float>(error)};
}

RangePixel filter_texels(const Surface& surface, Taps x, Taps y, bool linear, int color_units) {
  RangePixel pixel;
  for (int channel = 0; channel < 4; ++channel)
    pixel[channel] = sample_channel(surface, channel, x, y, linear, color_units);
  return pixel;
}

Image as_decoded_for(const Storage& target, const Storage& source, Image image, const Allowances& granted) {
  for (int channel = 0; channel < 4; ++channel) {
    Plane& plane = image.planes[channel];
    if (source.is_integer()) continue;
    const bool deep_target = target.bits[channel] > 8;
    // The dark values of sRGB lie closer together than those of a linear byte.
    const bool finer_than_bytes = target.bits[0] > 8 || target.encoding == Encoding::Srgb;
    if (source.encoding == Encoding::Srgb && channel != kAlpha &&
        (deep_target || granted.contains(Allowance::CoarseSrgb))) {
      plane = Plane::map([](Range a) { return clamp01(widen(a, kByteUnit)); }, plane);
    } else if (source.bits[channel] < 8 && finer_than_bytes && source.is_normalized()) {
      plane = Plane::map([](Range a) { return kBytes.round(a); }, plane);
    }
    // A value that goes back into its own format survives the trip through a half float.
    if (deep_target && !source.is_float() && source != target) {
      plane = Plane::map([](Range a) { return HalfFloat::round(a); }, plane);
    }
  }
  return image;
}

Range with_decoding_errors(Range texel, const Storage& source, int channel) {
  if (source.is_float() || source.is_integer() || source.bits[channel] == 0) return texel;
  if (source.encoding == Encoding::Srgb && channel != kAlpha) texel = clamp01(widen(texel, kByteUnit));
  return HalfFloat::round(source.bits[channel] < 8 ? kBytes.round(texel) : texel);
}

bool can_stretch(const Texture& texture) {
  return texture.generated || texture.last_level().value_or(0) == 0;
}

Image stretch(const Texture& texture, Size target, FilterErrors errors) {
  const std::optional<int> last_level = texture.last_level();
  if (!last_level) return Image::filled(target, kOpaqueBlack);
  const Surface& surface = texture.image(0, 0)->surface;
  const Size size = surface.image.size;
  Image base = stretch(surface, corners_of(size), corners_of(target), is_linear(texture.filter), errors);

  // GL may approximate the level of detail, so a smaller level can contribute unless the texture is magnified
  // at least twice.
  const bool magnified = 2 * size.width <= target.width && 2 * size.height <= target.height;
  if (magnified || last_level == 0) return base;
  return either(Image::filled(target, texture.image(1, 0)->surface.image.at(0)), base);
}

Image stretch(const Surface& surface, const Corners& source, const Corners& destination, bool linear,
              FilterErrors errors) {
  const Rect whole{{}, surface.image.size};
  if (source == destination && !linear) return surface.image.cropped(rect_of(source));
  Image image = stretch_within(surface, source, destination, whole, linear, errors);
  if (rect_of(source) == whole || !linear) return image;
  // Section 4.3.3 does not settle whether a filter reaches beyond the source rectangle.
  return either(image, stretch_within(surface, source, destination, rect_of(source), linear, errors));
}

}  // namespace alphacts
