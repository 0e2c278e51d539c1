#include "reference/model/texture/compressed.h"

#include <array>
#include <span>
#include <stdexcept>
#include <vector>

#include "reference/model/texture/block_codecs.h"
#include "reference/model/texture/codec_astc.h"

namespace alphacts {
namespace {

BlockTexels with_channel(BlockTexels texels, int channel, const std::array<Range, 16>& values) {
  for (size_t texel = 0; texel < texels.size(); ++texel) texels[texel][channel] = values[texel];
  return texels;
}

// A driver may treat the format as its twin with alpha.
BlockTexels perhaps_opaque(BlockTexels texels) {
  for (RangePixel& texel : texels) texel[kAlpha] = either(exactly(1), texel[kAlpha]);
  return texels;
}

BlockTexels undefined_block() {
  BlockTexels texels;
  texels.fill({anything(), anything(), anything(), anything()});
  return texels;
}

BlockTexels decode_block(Codec codec, Block block) {
  const Block second_half = block.last(8);
  switch (codec) {
    case Codec::Etc1: return is_etc1(block) ? decode_etc2(block, false) : undefined_block();
    case Codec::Etc2Rgb: return decode_etc2(block, false);
    case Codec::Etc2Punchthrough: return decode_etc2(block, true);
    case Codec::Etc2Rgba:
      return with_channel(decode_etc2(second_half, false), kAlpha, decode_eac(block, false));
    case Codec::EacRed: return with_channel({}, 0, decode_eac(block, true));
    case Codec::EacRg:
      return with_channel(decode_block(Codec::EacRed, block), 1, decode_eac(second_half, true));
    case Codec::Dxt1Rgb: return perhaps_opaque(decode_dxt_color(block, true));
    case Codec::Dxt1Rgba: return decode_dxt_color(block, true);
    case Codec::Dxt3:
      return with_channel(decode_dxt_color(second_half, false), kAlpha, decode_dxt3_alpha(block));
    case Codec::Dxt5:
      return with_channel(decode_dxt_color(second_half, false), kAlpha, decode_dxt5_alpha(block));
    case Codec::Bptc: return decode_bptc(block);
    case Codec::Astc:
    case Codec::None: break;
  }
  throw std::logic_error("this codec has no decoder for blocks of 4 by 4");
}

}  // namespace

Surface decompress(SizedFormat format, Size size, std::span<const uint8_t> blocks) {
  Image image = Image::filled(size, kTransparentBlack);
  const SizedFormatInfo& info = info_of(format);
  const size_t length = bytes_per_block(format);
  for (int y = 0; y < size.height; y += info.block.height) {
    for (int x = 0; x < size.width; x += info.block.width) {
      const auto place = [&](std::span<const RangePixel> texels) {
        for_each_pixel(clip({{x, y}, info.block}, size), [&](Point at) {
          image.set(index_of(at, size), texels[index_of({at.x - x, at.y - y}, info.block)]);
        });
      };
      if (info.codec == Codec::Astc) {
        place(decode_astc(format, blocks.first(length)));
      } else {
        place(decode_block(info.codec, blocks.first(length)));
      }
      blocks = blocks.subspan(length);
    }
  }
  return convert_upload(image, storage_of(format));
}

Surface zeroed_compressed(SizedFormat format, Size size) {
  const Codec codec = info_of(format).codec;
  // In these two, zeros are a reserved mode.
  if (codec == Codec::Bptc || codec == Codec::Astc) return {storage_of(format), Image::unconstrained(size)};
  // WebGL does not say whether it is the bytes or the colour that is 0. That differs by up to two units.
  Surface surface =
      decompress(format, size, std::vector<uint8_t>(compressed_bytes(format, size.width, size.height)));
  for (Plane& plane : std::span(surface.image.planes).first(kAlpha))
    plane = Plane::map([](Range value) { return either(value, exactly(0)); }, plane);
  return surface;
}

}  // namespace alphacts
