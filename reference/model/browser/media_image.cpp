#include "reference/model/browser/media_image.h"

#include <algorithm>
#include <cmath>

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

using RangeColor = std::array<Range, 3>;

// Browsers convert in fixed point, and may first cut deeper samples to 8 bits. JPEG allows its inverse
// transform one unit.
constexpr float kSampleError = 2.0F / 219;

// No specification gives the filter that brings chroma to full size, so it may mix in any adjacent sample.
RangeColor luma_and_chroma(const StoredPicture& picture, Point pixel) {
  const std::array<float, 3> own = picture.color_at(index_of(pixel, picture.size));
  RangeColor color{exactly(own[0]), exactly(own[1]), exactly(own[2])};
  const Size block = picture.chroma_block;
  const int across = block.width > 1 ? 1 : 0;
  const int down = block.height > 1 ? 1 : 0;
  for_each_pixel({{-across, -down}, {2 * across + 1, 2 * down + 1}}, [&](Point step) {
    const Point at{std::clamp(pixel.x + step.x * block.width, 0, picture.size.width - 1),
                   std::clamp(pixel.y + step.y * block.height, 0, picture.size.height - 1)};
    const std::array<float, 3> other = picture.color_at(index_of(at, picture.size));
    for (const size_t chroma : {1, 2}) color[chroma] = either(color[chroma], exactly(other[chroma]));
  });
  for (Range& sample : color) sample = widen(sample, kSampleError);
  return color;
}

RangeColor rgb_by(ColorMatrix matrix, const RangeColor& ycbcr) {
  const auto [red_weight, blue_weight] = luma_weights(matrix);
  const float green_weight = 1 - red_weight - blue_weight;
  const Range red = signed_product(ycbcr[2], exactly(2 * (1 - red_weight)));
  const Range blue = signed_product(ycbcr[1], exactly(2 * (1 - blue_weight)));
  const Range green = signed_product(red, exactly(-red_weight / green_weight)) +
                      signed_product(blue, exactly(-blue_weight / green_weight));
  return {clamp01(ycbcr[0] + red), clamp01(ycbcr[0] + green), clamp01(ycbcr[0] + blue)};
}

RangeColor either_color(const RangeColor& preferred, const RangeColor& other) {
  return {either(preferred[0], other[0]), either(preferred[1], other[1]), either(preferred[2], other[2])};
}

RangeColor stored_color(const StoredPicture& picture, Point at) {
  if (picture.matrix == ColorMatrix::Rgb) {
    const auto [red, green, blue] = picture.color_at(index_of(at, picture.size));
    const float error = picture.full_range ? 0 : kSampleError;
    return {clamp01(widen(exactly(red), error)), clamp01(widen(exactly(green), error)),
            clamp01(widen(exactly(blue), error))};
  }
  const RangeColor ycbcr = luma_and_chroma(picture, at);
  const RangeColor color = rgb_by(picture.matrix, ycbcr);
  return picture.matrix == ColorMatrix::Untagged ? either_color(color, rgb_by(ColorMatrix::Bt709, ycbcr))
                                                 : color;
}

// From the darkest to the brightest reading: BT.1886's power of 2.4, sRGB, and the inverse of BT.709's camera
// curve.
Range television_light(Range encoded) {
  const float camera =
      encoded.high < 0.081F ? encoded.high / 4.5F : std::pow((encoded.high + 0.099F) / 1.099F, 1 / 0.45F);
  return {std::pow(encoded.low, 2.4F), srgb_to_linear(encoded.ideal),
          greater(camera, std::pow(encoded.high, 1.961F))};
}

// From BT.601's primaries to those of sRGB, for 525 and for 625 lines.
constexpr float kTelevisionPrimaries[2][3][3] = {
    {{0.9395F, 0.0502F, 0.0103F}, {0.0178F, 0.9658F, 0.0164F}, {-0.0016F, -0.0044F, 1.0060F}},
    {{1.0440F, -0.0440F, 0}, {0, 1, 0}, {0, 0.0118F, 0.9882F}}};

RangePixel from_television(RangePixel pixel) {
  const RangeColor light{television_light(pixel[0]), television_light(pixel[1]), television_light(pixel[2])};
  for (size_t channel = 0; channel < light.size(); ++channel) {
    Range mixed = light[channel];
    for (const auto& matrix : kTelevisionPrimaries) {
      Range sum = exactly(0);
      for (size_t from = 0; from < light.size(); ++from)
        sum = sum + signed_product(light[from], exactly(matrix[channel][from]));
      mixed = either(mixed, sum);
    }
    mixed = clamp01(mixed);
    pixel[channel] =
        kBytes.round({linear_to_srgb(mixed.low), pixel[channel].ideal, linear_to_srgb(mixed.high)});
  }
  return pixel;
}

}  // namespace

Image image_of(const StoredPicture& picture) {
  Image image = Image::filled(picture.size, kTransparentBlack);
  for_each_pixel({{}, picture.size}, [&](Point at) {
    const size_t index = index_of(at, picture.size);
    const RangeColor color = stored_color(picture, at);
    const float alpha = picture.alpha_at(index);
    RangePixel pixel{color[0], color[1], color[2], exactly(alpha)};
    for (Range& channel : pixel) {
      // Cutting off the lower bits can give one more than rounding down does.
      if (picture.bits > 8 && channel.high > 0 && channel.low < 1)
        channel = clamp01(widen(channel, kByteUnit / 2));
      channel = kBytes.round(channel);
    }
    for (Range& channel : std::span(pixel).first(kAlpha)) {
      if (picture.matrix == ColorMatrix::Other || (alpha == 0 && !picture.has_hidden_color))
        channel = anything(channel.ideal);
    }
    image.set(index, pixel);
  });
  return image;
}

Image converted_to_srgb(const Image& straight, ColorTag tag) {
  if (tag == ColorTag::Srgb) return straight;
  if (tag == ColorTag::Other) return with_open_color(straight);
  Image converted = straight;
  for (size_t index = 0; index < straight.size.area(); ++index)
    converted.set(index, from_television(straight.at(index)));
  return converted;
}

Image with_open_color(Image image) {
  for (Plane& plane : std::span(image.planes).first(kAlpha))
    plane = Plane::map([](Range value) { return anything(value.ideal); }, plane);
  return image;
}

}  // namespace alphacts
