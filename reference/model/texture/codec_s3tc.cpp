#include <array>

#include "reference/model/interval/precision.h"
#include "reference/model/texture/block_codecs.h"
#include "reference/webgl/formats.h"

namespace alphacts {
namespace {

// The extension gives no precision for the values between the end points, and hardware differs. This is the
// error that Direct3D accepts.
Range between(Range first, Range second, int share, int whole) {
  const float part = static_cast<float>(share) / static_cast<float>(whole);
  const Range mean = first * exactly(1 - part) + second * exactly(part);
  return confine(widen(mean, kByteUnit + 0.03F * std::abs(first.ideal - second.ideal)),
                 either(first, second));
}

RangePixel end_point(Block block, int first_bit) {
  const auto channel = [&](int lowest, int bits) {
    const int value = bits_at(block, first_bit + lowest, bits);
    return either(exactly(FixedPoint(bits).from_units(static_cast<float>(value))),
                  from_byte(widened_to_byte(value, bits)));
  };
  return {channel(11, 5), channel(5, 6), channel(0, 5), exactly(1)};
}

}  // namespace

BlockTexels decode_dxt_color(Block block, bool dxt1) {
  const bool ascending = bits_at(block, 0, 16) <= bits_at(block, 16, 16);
  std::array palette{end_point(block, 0), end_point(block, 16), kOpaqueBlack, kOpaqueBlack};
  for (int channel = 0; channel < 3; ++channel) {
    const auto part = [&](int share, int whole) {
      return between(palette[0][channel], palette[1][channel], share, whole);
    };
    const bool three_colors = dxt1 && ascending;
    palette[2][channel] = three_colors ? part(1, 2) : part(1, 3);
    palette[3][channel] = three_colors ? exactly(0) : part(2, 3);
  }
  if (dxt1 && ascending) palette[3][kAlpha] = exactly(0);

  BlockTexels texels;
  for (int texel = 0; texel < 16; ++texel) texels[texel] = palette[bits_at(block, 32 + 2 * texel, 2)];
  return texels;
}

std::array<Range, 16> decode_dxt3_alpha(Block block) {
  std::array<Range, 16> alphas;
  for (int texel = 0; texel < 16; ++texel)
    alphas[texel] = from_byte(widened_to_byte(bits_at(block, 4 * texel, 4), 4));
  return alphas;
}

std::array<Range, 16> decode_dxt5_alpha(Block block) {
  std::array palette{from_byte(block[0]), from_byte(block[1]), exactly(0), exactly(0),
                     exactly(0),          exactly(0),          exactly(0), exactly(1)};
  const int steps = block[0] > block[1] ? 7 : 5;
  for (int step = 1; step < steps; ++step) palette[step + 1] = between(palette[0], palette[1], step, steps);

  std::array<Range, 16> alphas;
  for (int texel = 0; texel < 16; ++texel) alphas[texel] = palette[bits_at(block, 16 + 3 * texel, 3)];
  return alphas;
}

}  // namespace alphacts
