// The sized internal formats of WebGL 2 and of its extensions for compressed textures.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "reference/webgl/enums.h"
#include "reference/webgl/geometry.h"

namespace alphacts {

enum class SizedFormat : uint32_t {
  Rgba8 = 0x8058,
  Rgb8 = 0x8051,
  Rg8 = 0x822B,
  R8 = 0x8229,
  Rgb565 = 0x8D62,
  Rgba4 = 0x8056,
  Rgb5A1 = 0x8057,
  Rgb10A2 = 0x8059,
  Srgb8 = 0x8C41,
  Srgb8Alpha8 = 0x8C43,
  Rgba8Snorm = 0x8F97,
  Rgb8Snorm = 0x8F96,
  Rg8Snorm = 0x8F95,
  R8Snorm = 0x8F94,
  Rgba16f = 0x881A,
  Rgb16f = 0x881B,
  Rg16f = 0x822F,
  R16f = 0x822D,
  Rgba32f = 0x8814,
  Rgb32f = 0x8815,
  Rg32f = 0x8230,
  R32f = 0x822E,
  Rgba8ui = 0x8D7C,
  Rgb8ui = 0x8D7D,
  Rg8ui = 0x8238,
  R8ui = 0x8232,
  Rgba8i = 0x8D8E,
  Rgb8i = 0x8D8F,
  Rg8i = 0x8237,
  R8i = 0x8231,
  Rgba16ui = 0x8D76,
  Rgb16ui = 0x8D77,
  Rg16ui = 0x823A,
  R16ui = 0x8234,
  Rgba16i = 0x8D88,
  Rgb16i = 0x8D89,
  Rg16i = 0x8239,
  R16i = 0x8233,
  Rgba32ui = 0x8D70,
  Rgb32ui = 0x8D71,
  Rg32ui = 0x823C,
  R32ui = 0x8236,
  Rgba32i = 0x8D82,
  Rgb32i = 0x8D83,
  Rg32i = 0x823B,
  R32i = 0x8235,
  Rgb10A2ui = 0x906F,
  R11fG11fB10f = 0x8C3A,
  Rgb9E5 = 0x8C3D,
  DepthComponent16 = 0x81A5,
  DepthComponent32f = 0x8CAC,
  // Compressed.
  Etc1 = 0x8D64,
  Etc2Rgb = 0x9274,
  Etc2Srgb = 0x9275,
  Etc2Punchthrough = 0x9276,
  Etc2SrgbPunchthrough = 0x9277,
  Etc2Rgba = 0x9278,
  Etc2SrgbAlpha = 0x9279,
  EacRed = 0x9270,
  EacRg = 0x9272,
  Dxt1Rgb = 0x83F0,
  Dxt1Rgba = 0x83F1,
  Dxt3 = 0x83F2,
  Dxt5 = 0x83F3,
  Dxt1Srgb = 0x8C4C,
  Dxt1SrgbAlpha = 0x8C4D,
  Dxt3Srgb = 0x8C4E,
  Dxt5Srgb = 0x8C4F,
  Bptc = 0x8E8C,
  BptcSrgb = 0x8E8D,
  // These two have blocks of 4 by 4. The formats with larger blocks take the following numbers.
  Astc = 0x93B0,
  AstcSrgb = 0x93D0,
};

template <>
std::span<const Named<SizedFormat>> all_named();

// How a block of texels is coded.
enum class Codec : uint8_t {
  None,
  Etc1,
  Etc2Rgb,
  Etc2Punchthrough,
  Etc2Rgba,
  EacRed,
  EacRg,
  Dxt1Rgb,
  Dxt1Rgba,
  Dxt3,
  Dxt5,
  Bptc,
  Astc
};

struct SizedFormatInfo {
  SizedFormat format;
  std::string_view name;
  // What fills the format, at its own precision or at a higher one. For a compressed format, it is the layout
  // of the decoded texels.
  PixelFormat channels;
  PixelType type;
  Codec codec = Codec::None;
  Size block{4, 4};  // Of a compressed format.
};

// Where several formats have the same channels and type, the linear and uncompressed one comes first.
std::span<const SizedFormatInfo> all_sized_formats();
const SizedFormatInfo& info_of(SizedFormat format);

}  // namespace alphacts
