#include <algorithm>
#include <array>

#include "reference/model/texture/block_codecs.h"

namespace alphacts {
namespace {

// The small and the large step of each table.
constexpr int kIntensitySteps[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                       {18, 60}, {24, 80}, {33, 106}, {47, 183}};

// Of the T and H modes.
constexpr int kDistances[8] = {3, 6, 11, 16, 23, 32, 41, 64};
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

// Of a differential block. Outside 0..31 it chooses another mode.
int second_base(Block block, int channel) {
  const int lowest = 56 - 8 * channel;
  return field(block, lowest + 3, 5) + field(block, lowest, 2) - 4 * field(block, lowest + 2, 1);
}

bool overflows(Block block, int channel) {
  return second_base(block, channel) < 0 || second_base(block, channel) > 31;
}

int base_color(Block block, int channel, bool second_half, bool differential) {
  const int lowest = 56 - 8 * channel;
  if (!differential) return widened_to_byte(field(block, second_half ? lowest : lowest + 4, 4), 4);
  return widened_to_byte(second_half ? second_base(block, channel) : field(block, lowest + 3, 5), 5);
}

// The number that these bits make, the highest first.
int scattered(Block block, std::initializer_list<int> bits) {
  int value = 0;
  for (const int bit : bits) value = 2 * value + field(block, bit, 1);
  return value;
}

int index_at(Block block, int texel) {
  return scattered(block, {16 + column_order(texel), column_order(texel)});
}

using Rgb4 = std::array<int, 3>;
using Palette = std::array<RangePixel, 4>;

RangePixel shifted(const Rgb4& color, int step) {
  const auto channel = [&](int i) { return from_byte(widened_to_byte(color[i], 4) + step); };
  return {channel(0), channel(1), channel(2), exactly(1)};
}

Palette t_palette(Block block) {
  const Rgb4 first{scattered(block, {60, 59, 57, 56}), field(block, 52, 4), field(block, 48, 4)};
  const Rgb4 second{field(block, 44, 4), field(block, 40, 4), field(block, 36, 4)};
  const int distance = kDistances[scattered(block, {35, 34, 32})];
  return {shifted(first, 0), shifted(second, distance), shifted(second, 0), shifted(second, -distance)};
}

Palette h_palette(Block block) {
  const Rgb4 first{field(block, 59, 4), scattered(block, {58, 57, 56, 52}),
                   scattered(block, {51, 49, 48, 47})};
  const Rgb4 second{field(block, 43, 4), field(block, 39, 4), field(block, 35, 4)};
  // The order of the two colours stands for the lowest bit.
  const int distance = kDistances[2 * scattered(block, {34, 32}) + (first >= second ? 1 : 0)];
  return {shifted(first, distance), shifted(first, -distance), shifted(second, distance),
          shifted(second, -distance)};
}

BlockTexels painted(Block block, Palette palette, bool has_holes) {
  if (has_holes) palette[2] = kTransparentBlack;
  BlockTexels texels;
  for (int texel = 0; texel < 16; ++texel) texels[texel] = palette[index_at(block, texel)];
  return texels;
}

// Such a block is opaque, even with punch-through alpha.
BlockTexels planar(Block block) {
  const std::array origin{field(block, 57, 6), scattered(block, {56, 54, 53, 52, 51, 50, 49}),
                          scattered(block, {48, 44, 43, 41, 40, 39})};
  const std::array right{scattered(block, {38, 37, 36, 35, 34, 32}), field(block, 25, 7),
                         field(block, 19, 6)};
  const std::array below{field(block, 13, 6), field(block, 6, 7), field(block, 0, 6)};
  BlockTexels texels;
  for (int texel = 0; texel < 16; ++texel) {
    texels[texel] = kOpaqueBlack;
    for (int channel = 0; channel < 3; ++channel) {
      const auto byte = [&](const auto& corner) {
        return widened_to_byte(corner[channel], channel == 1 ? 7 : 6);
      };
      const int quarters = 4 * byte(origin) + texel % 4 * (byte(right) - byte(origin)) +
                           texel / 4 * (byte(below) - byte(origin));
      texels[texel][channel] = from_byte((quarters + 2) >> 2);
    }
  }
  return texels;
}

}  // namespace

BlockTexels decode_etc2(Block block, bool punchthrough) {
  // With punch-through alpha, the bit that would choose the mode says whether the block is opaque.
  const bool mode_bit = field(block, 33, 1) != 0;
  const bool has_holes = punchthrough && !mode_bit;
  const bool differential = punchthrough || mode_bit;
  if (differential && overflows(block, 0)) return painted(block, t_palette(block), has_holes);
  if (differential && overflows(block, 1)) return painted(block, h_palette(block), has_holes);
  if (differential && overflows(block, 2)) return planar(block);

  const bool flipped = field(block, 32, 1) != 0;
  BlockTexels texels;
  for (int texel = 0; texel < 16; ++texel) {
    const bool second_half = (flipped ? texel / 4 : texel % 4) >= 2;
    const int large = index_at(block, texel) % 2;
    const bool negative = index_at(block, texel) >= 2;
    const int step =
        has_holes && large == 0 ? 0 : kIntensitySteps[field(block, second_half ? 34 : 37, 3)][large];
    texels[texel] = kOpaqueBlack;
    for (int channel = 0; channel < 3; ++channel)
      texels[texel][channel] =
          from_byte(base_color(block, channel, second_half, differential) + (negative ? -step : step));
    if (has_holes && negative && large == 0) texels[texel] = kTransparentBlack;
  }
  return texels;
}

bool is_etc1(Block block) {
  return field(block, 33, 1) == 0 || !(overflows(block, 0) || overflows(block, 1) || overflows(block, 2));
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
