#include <algorithm>
#include <array>

#include "reference/model/block_codecs.h"
#include "reference/model/prediction.h"

namespace alphacts {

BlockTexels decode_astc(Block block) {
  // A void-extent block in the LDR profile, which names no extent.
  constexpr std::array<uint8_t, 8> kOneColor{0xFC, 0xFD, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
  if (!std::ranges::equal(block.first(kOneColor.size()), kOneColor))
    throw InvalidCase("of ASTC's blocks, only those of one colour are modelled");
  RangePixel color;
  for (int channel = 0; channel < 4; ++channel) {
    const int value = bits_at(block, 64 + 16 * channel, 16);
    // The result is a half float that is rounded down, or else the upper byte.
    const Range whole = exactly(static_cast<float>(value) / 65535);
    color[channel] =
        value == 0xFFFF ? whole : either(either(whole, whole * exactly(1 - 0x1p-10F)), from_byte(value >> 8));
  }
  BlockTexels texels;
  texels.fill(color);
  return texels;
}

}  // namespace alphacts
