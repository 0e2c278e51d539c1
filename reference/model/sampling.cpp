#include "reference/model/sampling.h"

#include "reference/model/precision.h"

namespace alphacts {
namespace {

// The texels along one axis that can contribute to a pixel, clamped to the edge.
struct Taps {
  int first;
  int second;
  float second_weight;
  // The first and last texel that can contribute if the coordinate is off by `error`, in texels.
  int reach_from;
  int reach_to;
  float error;
};

Taps taps_for(int pixel, int pixels, int texels, bool linear, double error) {
  const double centre = (pixel + 0.5) * texels / pixels;
  const auto texel = [&](double at) { return std::clamp(static_cast<int>(std::floor(at)), 0, texels - 1); };
  const double radius = linear ? 0.5 : 0;
  const double from = centre - radius;
  return {texel(from),
          texel(centre + radius),
          linear ? static_cast<float>(from - std::floor(from)) : 0,
          texel(from - error),
          texel(centre + radius + error),
          static_cast<float>(error)};
}

Range mix(Range a, Range b, float b_weight) { return a * exactly(1 - b_weight) + b * exactly(b_weight); }

Range sample_channel(const Surface& surface, int channel, Taps x, Taps y, bool linear) {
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
  const Range loose = widen(mean, weight_error + FixedPoint(bits).from_units(1));
  return {greater(loose.low, bounds.low), mean.ideal, lesser(loose.high, bounds.high)};
}

Image sample_base(const Surface& base, Size target, bool linear, double error) {
  const Size size = base.image.size;
  if (size == target && !linear) return base.image;
  Image image = Image::filled(target, kTransparentBlack);
  for (int row = 0; row < target.height; ++row) {
    const Taps y = taps_for(row, target.height, size.height, linear, error);
    for (int column = 0; column < target.width; ++column) {
      const Taps x = taps_for(column, target.width, size.width, linear, error);
      RangePixel pixel;
      for (int channel = 0; channel < 4; ++channel)
        pixel[channel] = sample_channel(base, channel, x, y, linear);
      image.set(index_of({column, row}, target), pixel);
    }
  }
  return image;
}

}  // namespace

void generate_mipmaps(Texture& texture) {
  const Image& base = texture.base.image;
  RangePixel bounds = base.at(0);
  for (int channel = 0; channel < 4; ++channel) {
    double sum = 0;
    for (size_t i = 0; i < base.size.area(); ++i) {
      bounds[channel] = either(bounds[channel], base.planes[channel][i]);
      sum += base.planes[channel][i].ideal;
    }
    bounds[channel].ideal = static_cast<float>(sum / static_cast<double>(base.size.area()));
  }
  texture.mipmaps = bounds;
}

Image as_decoded_for(const Storage& target, const Storage& source, Image image) {
  for (int channel = 0; channel < 4; ++channel) {
    Plane& plane = image.planes[channel];
    const bool deep_target = target.bits[channel] > 8;
    // The dark values of sRGB lie closer together than those of a linear byte.
    const bool finer_than_bytes = target.bits[0] > 8 || target.encoding == Encoding::Srgb;
    if (source.encoding == Encoding::Srgb && channel != kAlpha && deep_target) {
      plane = Plane::map([](Range a) { return clamp01(widen(a, kByteUnit)); }, plane);
    } else if (source.bits[channel] < 8 && finer_than_bytes) {
      plane = Plane::map([](Range a) { return kBytes.round(a); }, plane);
    }
    // A value that goes back into its own format survives the trip through a half float.
    if (deep_target && !source.is_float() && source != target) {
      plane = Plane::map([](Range a) { return HalfFloat::round(a); }, plane);
    }
  }
  return image;
}

Image sample(const Texture& texture, Size target, double weight_error) {
  const Size size = texture.base.image.size;
  const bool linear = is_linear(texture.filter);
  Image base = sample_base(texture.base, target, linear, linear ? weight_error : kWeightError);
  if (!uses_mipmaps(texture.filter) || size == Size{1, 1}) return base;
  if (!texture.mipmaps) return Image::filled(target, kOpaqueBlack);  // The texture is incomplete.
  // GL may approximate the level of detail, so a smaller level can contribute unless the texture is magnified
  // at least twice.
  const bool magnified = 2 * size.width <= target.width && 2 * size.height <= target.height;
  return magnified ? base : either(Image::filled(target, *texture.mipmaps), base);
}

}  // namespace alphacts
