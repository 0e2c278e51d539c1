#include "reference/webgl/stored_picture.h"

#include <algorithm>
#include <cmath>

namespace alphacts {

float StoredPicture::alpha_at(size_t index) const {
  return static_cast<float>(samples[index][kAlpha]) / static_cast<float>((1 << bits) - 1);
}

std::array<float, 3> StoredPicture::color_at(size_t index) const {
  std::array<float, 3> color{};
  for (size_t channel = 0; channel < color.size(); ++channel) {
    const bool is_chroma = channel > 0 && matrix != ColorMatrix::Rgb;
    const int black = full_range ? 0 : 16;
    const int zero = (is_chroma ? 128 : black) << (bits - 8);
    const int steps = full_range ? (1 << bits) - 1 : (is_chroma ? 224 : 219) << (bits - 8);
    color[channel] = static_cast<float>(samples[index][channel] - zero) / static_cast<float>(steps);
  }
  return color;
}

LumaWeights luma_weights(ColorMatrix matrix) {
  if (matrix == ColorMatrix::Bt709) return {0.2126F, 0.0722F};
  if (matrix == ColorMatrix::Bt2020) return {0.2627F, 0.0593F};
  return {0.299F, 0.114F};
}

Pixels plain_pixels(const StoredPicture& picture) {
  Pixels pixels(picture.size);
  const LumaWeights weights = luma_weights(picture.matrix);
  const auto byte = [](float value) {
    return static_cast<uint8_t>(std::lround(255 * std::clamp(value, 0.0F, 1.0F)));
  };
  for (size_t index = 0; index < picture.samples.size(); ++index) {
    std::array<float, 3> color = picture.color_at(index);
    if (picture.matrix != ColorMatrix::Rgb) {
      const auto [luma, cb, cr] = color;
      const float red = luma + 2 * (1 - weights.red) * cr;
      const float blue = luma + 2 * (1 - weights.blue) * cb;
      color = {red, (luma - weights.red * red - weights.blue * blue) / (1 - weights.red - weights.blue),
               blue};
    }
    const float alpha = picture.alpha_at(index);
    const float divisor = picture.premultiplied && alpha > 0 ? alpha : 1;
    const auto rgba = pixels.bytes().subspan(4 * index);
    for (size_t channel = 0; channel < color.size(); ++channel)
      rgba[channel] = byte(color[channel] / divisor);
    rgba[kAlpha] = byte(alpha);
  }
  return pixels;
}

}  // namespace alphacts
