// The decoders for one block of 4 by 4. Each throws InvalidCase for a mode that is not modelled.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "reference/model/interval/image.h"

namespace alphacts {

using Block = std::span<const uint8_t>;
// Row by row, from 0 to 1, and still sRGB-encoded if the format is.
using BlockTexels = std::array<RangePixel, 16>;

// GL ES 3.0 appendix C.
BlockTexels decode_etc2(Block block, bool punchthrough);
// Whether it keeps to the two modes that ETC1 defines.
bool is_etc1(Block block);
std::array<Range, 16> decode_eac(Block block, bool eleven_bits);

// EXT_texture_compression_s3tc. Only DXT1 has a mode with a transparent code.
BlockTexels decode_dxt_color(Block block, bool dxt1);
std::array<Range, 16> decode_dxt3_alpha(Block block);
std::array<Range, 16> decode_dxt5_alpha(Block block);

// EXT_texture_compression_bptc: modes 5 and 6, which have alpha and a single subset.
BlockTexels decode_bptc(Block block);

// `count` bits from bit `first` on, where bit 0 is the lowest of the first byte.
inline int bits_at(Block block, int first, int count) {
  int value = 0;
  for (int bit = 0; bit < count; ++bit)
    value |= ((block[(first + bit) / 8] >> ((first + bit) % 8)) & 1) << bit;
  return value;
}

// Repeats the highest bits of a value of 4 to 8 bits to fill a byte.
inline int widened_to_byte(int value, int bits) { return (value << (8 - bits)) | (value >> (2 * bits - 8)); }

inline Range from_byte(int value) { return exactly(static_cast<float>(std::clamp(value, 0, 255)) / 255); }

}  // namespace alphacts
