#include <algorithm>
#include <array>

#include "reference/model/block_codecs.h"
#include "reference/model/prediction.h"

namespace alphacts {
namespace {

// The small and the large step of each table.
constexpr int kIntensitySteps[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                       {18, 60}, {24, 80}, {33, 106}, {47, 183}};

// The steps down of each table. The steps up are each one shorter.
constexpr int kAlphaSteps[16][4] = {{3, 6, 9, 15}, {3, 7, 10, 13}, {2, 5, 8, 13}, {2, 4, 6, 13},
                                    {3, 6, 8, 12}, {3, 7, 9, 11},  {4, 7, 8, 11}, {3, 5, 8, 11},
                                    {2, 6, 8, 10}, {2, 5, 8, 10},  {2, 4, 8, 10}, {2, 5, 7, 10},
                                    {3, 4, 7, 10}, {1, 2, 3, 10},  {4, 6, 8, 9},  {3, 5, 7, 9}};

// An ETC2 block is one big-endian number.
int field(Block block, int lowest, int count) {
  std::array<uint8_t, 8> reversed{};
  std::ranges::reverse_copy(block.first(8), reversed.begin());
  return bits_at(reversed, lowest, count);
}

// Texels are numbered down the columns.
int column_order(int texel) { return texel % 4 * 4 + texel / 4; }

int base_color(Block block, int channel, bool second_half, bool differential) {
  const int lowest = 56 - 8 * channel;
  if (!differential) return widened_to_byte(field(block, second_half ? lowest : lowest + 4, 4), 4);
  const int first = field(block, lowest + 3, 5);
  const int second = first + field(block, lowest, 2) - 4 * field(block, lowest + 2, 1);
  if (second < 0 || second > 31) throw InvalidCase("ETC2's T, H and planar modes are not modelled");
  return widened_to_byte(second_half ? second : first, 5);
}

}  // namespace

BlockTexels decode_etc2(Block block, bool punchthrough) {
  // With punch-through alpha, the bit that would choose the mode says whether the block is opaque.
  const bool mode_bit = field(block, 33, 1) != 0;
  const bool has_holes = punchthrough && !mode_bit;
  const bool flipped = field(block, 32, 1) != 0;
  BlockTexels texels;
  for (int texel = 0; texel < 16; ++texel) {
    const bool second_half = (flipped ? texel / 4 : texel % 4) >= 2;
    const int large = field(block, column_order(texel), 1);
    const bool negative = field(block, 16 + column_order(texel), 1) != 0;
    const int step =
        has_holes && large == 0 ? 0 : kIntensitySteps[field(block, second_half ? 34 : 37, 3)][large];
    texels[texel] = kOpaqueBlack;
    for (int channel = 0; channel < 3; ++channel)
      texels[texel][channel] = from_byte(base_color(block, channel, second_half, punchthrough || mode_bit) +
                                         (negative ? -step : step));
    if (has_holes && negative && large == 0) texels[texel] = kTransparentBlack;
  }
  return texels;
}

std::array<Range, 16> decode_eac(Block block, bool eleven_bits) {
  const int base = field(block, 56, 8);
  const int multiplier = field(block, 52, 4);
  std::array<Range, 16> values;
  for (int texel = 0; texel < 16; ++texel) {
    const int code = field(block, 45 - 3 * column_order(texel), 3);
    const int down = kAlphaSteps[field(block, 48, 4)][code % 4];
    const int step = code < 4 ? -down : down - 1;
    const int deep = std::clamp(8 * base + 4 + step * std::max(8 * multiplier, 1), 0, 2047);
    values[texel] =
        eleven_bits ? exactly(static_cast<float>(deep) / 2047) : from_byte(base + step * multiplier);
  }
  return values;
}

}  // namespace alphacts
