#include "reference/model/texture/lookup.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>

#include "reference/model/interval/precision.h"
#include "reference/model/invalid_case.h"

namespace alphacts {
namespace {

// Hardware keeps only a few fractional bits of the level of detail.
constexpr float kLodError = 1.0F / 8;
constexpr int kMostTexelsReached = 256;

// Table 3.21: for each face, the axes and signs that give s and t.
struct FaceAxes {
  int s_axis;
  float s_sign;
  int t_axis;
  float t_sign;
};
constexpr FaceAxes kFaceAxes[kCubeFaces] = {{2, -1, 1, -1}, {2, 1, 1, -1}, {0, 1, 2, 1},
                                            {0, 1, 2, -1},  {0, 1, 1, -1}, {0, -1, 1, -1}};

int face_of(const RangePixel& direction) {
  for (int axis = 0; axis < 3; ++axis) {
    const float others = greater(magnitude(direction[(axis + 1) % 3]), magnitude(direction[(axis + 2) % 3]));
    if (direction[axis].low > others) return 2 * axis;
    if (direction[axis].high < -others) return 2 * axis + 1;
  }
  throw InvalidCase("a direction may fall on either of two faces of the cube map");
}

RangePixel on_face(const RangePixel& direction, int face) {
  const Range major = face % 2 == 0 ? direction[face / 2] : exactly(0) - direction[face / 2];
  const Range inverse{1 / major.high, 1 / major.ideal, 1 / major.low};
  const auto project = [&](int axis, float sign) {
    return signed_product(direction[axis], signed_product(inverse, exactly(sign / 2))) + exactly(0.5F);
  };
  const FaceAxes axes = kFaceAxes[face];
  return {project(axes.s_axis, axes.s_sign), project(axes.t_axis, axes.t_sign), exactly(0), exactly(0)};
}

Taps taps_at(Range coordinate, int texels, bool linear, FilterErrors errors) {
  const double doubt = greater(coordinate.ideal - coordinate.low, coordinate.high - coordinate.ideal);
  // A multisampled pixel's coordinate is in doubt by nearly half a texel. With a coarse position on top of
  // that, NEAREST could read any neighbour, and a wrong formula would only warn.
  const double error = linear ? doubt * texels + errors.position
                              : std::max(doubt * texels + kFineFilter.position, errors.position);
  return Taps::around(static_cast<double>(coordinate.ideal) * texels, error, 0, texels - 1, linear);
}

// The weight between two slices has the same error as those within one.
RangePixel between_slices(const RangePixel& first, const RangePixel& second, const RangePixel& bounds,
                          Taps z) {
  RangePixel pixel;
  for (int channel = 0; channel < 4; ++channel) {
    const Range mean =
        first[channel] * exactly(1 - z.second_weight) + second[channel] * exactly(z.second_weight);
    pixel[channel] = confine(widen(mean, z.error * (bounds[channel].high - bounds[channel].low) + kByteUnit),
                             bounds[channel]);
  }
  return pixel;
}

// Only a 3D texture is filtered across its layers.
Taps layer_taps(const Texture& texture, int layers, const RangePixel& coordinates, FilterErrors errors) {
  if (texture.target == TextureTarget::Texture3d)
    return taps_at(coordinates[2], layers, is_linear(texture.filter), errors);
  Range layer = texture.target == TextureTarget::Array ? coordinates[2] : exactly(0);
  if (texture.target == TextureTarget::CubeMap) layer = exactly(static_cast<float>(face_of(coordinates)));
  return taps_at((layer + exactly(0.5F)) * exactly(1 / static_cast<float>(layers)), layers, false,
                 kFineFilter);
}

RangePixel filter_level(const Texture& texture, int level, const RangePixel& coordinates,
                        FilterErrors errors) {
  const Layers& layers = texture.levels.at(level);
  const Size size = layers.front()->size();
  const bool linear = is_linear(texture.filter);
  const bool cube = texture.target == TextureTarget::CubeMap;
  const RangePixel flat = cube ? on_face(coordinates, face_of(coordinates)) : coordinates;
  const auto nears_edge = [&](Range at) {
    return lesser(at.low, 1 - at.high) * static_cast<float>(size.width) < 0.5 + kCoarseFilter.position;
  };
  if (cube && linear && (nears_edge(flat[0]) || nears_edge(flat[1])))
    throw InvalidCase("filtering across the edge of a cube map's face is not modelled");

  const Taps x = taps_at(flat[0], size.width, linear, errors);
  const Taps y = taps_at(flat[1], size.height, linear, errors);
  const Taps z = layer_taps(texture, static_cast<int>(layers.size()), coordinates, errors);
  const auto reached = [](Taps taps) { return int64_t{taps.reach_to} - taps.reach_from + 1; };
  if (reached(x) * reached(y) * reached(z) > kMostTexelsReached)
    throw InvalidCase("a texture coordinate is too uncertain to say which texels it reads");

  const auto in_layer = [&](int layer) {
    return filter_texels(layers[layer]->surface, x, y, linear, errors.color_units);
  };
  RangePixel bounds = in_layer(z.first);
  for (int layer = z.reach_from; layer <= z.reach_to; ++layer) bounds = either(bounds, in_layer(layer));
  const bool srgb = layers.front()->surface.storage.encoding == Encoding::Srgb;
  if (texture.target != TextureTarget::Texture3d || !linear || srgb) return bounds;
  return between_slices(in_layer(z.first), in_layer(z.second), bounds, z);
}

int whole_part(Range value) {
  if (std::trunc(value.low) != std::trunc(value.high))
    throw InvalidCase("an argument of texelFetch may round to either of two integers");
  return static_cast<int>(std::clamp(value.low, -1e6F, 1e6F));
}

}  // namespace

// Section 3.8.10.1 lets the scale factor be anything from the largest of the derivatives to their sum. dEQP
// follows a later rule, which allows up to sqrt(2) times the sum along one direction on the screen.
Range level_of_detail(const Texture& texture, const RangePixel& here, const RangePixel& right,
                      const RangePixel& above) {
  const Size size = texture.image(0, 0)->size();
  const std::array texels{
      size.width, size.height,
      texture.target == TextureTarget::Texture3d ? static_cast<int>(texture.levels.at(0).size()) : 0};
  const auto flat = [&](const RangePixel& at) {
    return texture.target == TextureTarget::CubeMap ? on_face(at, face_of(here)) : at;
  };
  float largest = 0x1p-20F;
  float sum = largest;
  float along_x = 0;
  float along_y = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const auto rate_towards = [&](const RangePixel& next) {
      return static_cast<float>(texels[axis]) * std::abs(flat(next)[axis].ideal - flat(here)[axis].ideal);
    };
    along_x += rate_towards(right);
    along_y += rate_towards(above);
    const float rate = greater(rate_towards(right), rate_towards(above));
    if (!std::isfinite(rate))
      throw InvalidCase("a texture coordinate changes too quickly to have a level of detail");
    largest = greater(largest, rate);
    sum += rate;
  }
  const float most = greater(sum, std::numbers::sqrt2_v<float> * greater(along_x, along_y));
  return widen({std::log2(largest), std::log2(largest), std::log2(most)}, kLodError);
}

RangePixel look_up(const Texture& texture, const RangePixel& coordinates, Range lod, FilterErrors errors) {
  const int last = texture.last_level().value();
  const auto level = [&](float at) {
    return static_cast<int>(std::clamp(at, 0.0F, static_cast<float>(last)));
  };
  const bool mixes_levels = texture.filter == Filter::LinearMipmapLinear;
  const int from = level(mixes_levels ? std::floor(lod.low) : std::ceil(lod.low - 0.5F));
  const int to = level(mixes_levels ? std::ceil(lod.high) : std::floor(lod.high + 0.5F));
  RangePixel texel = filter_level(texture, from, coordinates, errors);
  for (int other = from + 1; other <= to; ++other)
    texel = either(texel, filter_level(texture, other, coordinates, errors));
  return texel;
}

std::optional<RangePixel> fetch(const Texture& texture, const RangePixel& coordinates, Range level) {
  const Point at{whole_part(coordinates[0]), whole_part(coordinates[1])};
  const int layer = has_layers(texture.target) ? whole_part(coordinates[2]) : 0;
  if (layer < 0 || whole_part(level) > texture.last_level()) return {};
  const auto image = texture.image(whole_part(level), layer);
  if (!image || !has_pixel({{}, image->size()}, at)) return {};
  return image->surface.image.at(index_of(at, image->size()));
}

}  // namespace alphacts
