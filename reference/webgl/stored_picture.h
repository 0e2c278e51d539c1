// What an image or a frame of video holds once its codec has been undone, and before any conversion of
// colour. Codecs define these samples exactly, or for JPEG to one unit, however lossy the encoder was.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "reference/webgl/geometry.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// What the first three samples of a pixel are. Without a tag they are BT.601 or BT.709, as a browser guesses.
enum class ColorMatrix : uint8_t { Rgb, Bt601, Bt709, Bt2020, Untagged, Other };

// The primaries and the transfer curve. Television is any of BT.601 and BT.709, or a video without a tag.
enum class ColorTag : uint8_t { Srgb, Television, Other };

struct StoredPicture {
  using Samples = std::array<uint16_t, 4>;

  Size size;
  std::vector<Samples> samples;  // Top row first: Y, Cb, Cr and alpha, or RGBA.
  int bits = 8;
  ColorMatrix matrix = ColorMatrix::Rgb;
  bool full_range = true;   // Of the colour. Alpha always has the full range.
  Size chroma_block{1, 1};  // The pixels that repeat one Cb and Cr.
  ColorTag tag = ColorTag::Srgb;
  bool premultiplied = false;
  // Not so for a palette's transparent entry, nor for an animation, whose frames are drawn onto a canvas.
  bool has_hidden_color = true;

  float alpha_at(size_t index) const;
  // RGB or luma from 0 to 1, and chroma from -0.5 to 0.5.
  std::array<float, 3> color_at(size_t index) const;
};

// The weights of red and blue in luma.
struct LumaWeights {
  float red;
  float blue;
};
LumaWeights luma_weights(ColorMatrix matrix);

// Straight RGBA bytes that look like the picture. They serve to stand in for the file, and never to judge.
Pixels plain_pixels(const StoredPicture& picture);

}  // namespace alphacts
