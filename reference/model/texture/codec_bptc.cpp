#include <array>

#include "reference/model/invalid_case.h"
#include "reference/model/texture/block_codecs.h"
#include "reference/webgl/formats.h"

namespace alphacts {
namespace {

// Reads a block's fields in their order.
class BitReader {
 public:
  BitReader(Block block, int first) : block_(block), next_(first) {}

  int take(int count) {
    next_ += count;
    return bits_at(block_, next_ - count, count);
  }

  // Weights out of 64. The first texel's index has no highest bit.
  std::array<int, 16> take_weights(int bits) {
    const int largest = (1 << bits) - 1;
    std::array<int, 16> weights{};
    for (int texel = 0; texel < 16; ++texel)
      weights[texel] = (64 * take(texel == 0 ? bits - 1 : bits) + largest / 2) / largest;
    return weights;
  }

 private:
  Block block_;
  int next_;
};

}  // namespace

BlockTexels decode_bptc(Block block) {
  // The mode is the number of zeros before the first set bit.
  const bool mode_5 = bits_at(block, 0, 6) == 1 << 5;
  if (!mode_5 && bits_at(block, 0, 7) != 1 << 6)
    throw InvalidCase("of BPTC's modes, only 5 and 6 are modelled");
  BitReader reader(block, mode_5 ? 6 : 7);
  const int rotation = mode_5 ? reader.take(2) : 0;

  std::array<std::array<int, 2>, 4> ends{};
  for (int channel = 0; channel < 4; ++channel) {
    const int bits = mode_5 && channel == kAlpha ? 8 : 7;
    for (int& end : ends[channel])
      end = mode_5 ? widened_to_byte(reader.take(bits), bits) : reader.take(bits) << 1;
  }
  for (int end = 0; end < 2 && !mode_5; ++end) {
    const int lowest_bit = reader.take(1);
    for (auto& channel : ends) channel[end] |= lowest_bit;
  }
  const std::array<int, 16> color_weights = reader.take_weights(mode_5 ? 2 : 4);
  const std::array<int, 16> alpha_weights = mode_5 ? reader.take_weights(2) : color_weights;

  BlockTexels texels;
  for (int texel = 0; texel < 16; ++texel) {
    for (int channel = 0; channel < 4; ++channel) {
      const int weight = (channel == kAlpha ? alpha_weights : color_weights)[texel];
      texels[texel][channel] =
          from_byte(((64 - weight) * ends[channel][0] + weight * ends[channel][1] + 32) / 64);
    }
    if (rotation != 0) std::swap(texels[texel][rotation - 1], texels[texel][kAlpha]);
  }
  return texels;
}

}  // namespace alphacts
