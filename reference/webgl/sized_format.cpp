#include "reference/webgl/sized_format.h"

#include <algorithm>
#include <span>
#include <vector>

namespace alphacts {
namespace {

constexpr SizedFormatInfo astc(SizedFormat first, uint32_t offset, std::string_view name, Size block) {
  return {SizedFormat{number_of(first) + offset},
          name,
          PixelFormat::Rgba,
          PixelType::UnsignedByte,
          Codec::Astc,
          block};
}

}  // namespace

std::span<const SizedFormatInfo> all_sized_formats() {
  using enum SizedFormat;
  using enum PixelFormat;
  using enum PixelType;
  static constexpr SizedFormatInfo kFormats[] = {
      {Rgba8, "RGBA8", Rgba, UnsignedByte},
      {Rgb8, "RGB8", Rgb, UnsignedByte},
      {Rg8, "RG8", Rg, UnsignedByte},
      {R8, "R8", Red, UnsignedByte},
      {Rgb565, "RGB565", Rgb, Packed565},
      {Rgba4, "RGBA4", Rgba, Packed4444},
      {Rgb5A1, "RGB5_A1", Rgba, Packed5551},
      {Rgb10A2, "RGB10_A2", Rgba, Packed2101010},
      {Srgb8, "SRGB8", Rgb, UnsignedByte},
      {Srgb8Alpha8, "SRGB8_ALPHA8", Rgba, UnsignedByte},
      {Rgba8Snorm, "RGBA8_SNORM", Rgba, Byte},
      {Rgb8Snorm, "RGB8_SNORM", Rgb, Byte},
      {Rg8Snorm, "RG8_SNORM", Rg, Byte},
      {R8Snorm, "R8_SNORM", Red, Byte},
      {Rgba16f, "RGBA16F", Rgba, HalfFloat},
      {Rgb16f, "RGB16F", Rgb, HalfFloat},
      {Rg16f, "RG16F", Rg, HalfFloat},
      {R16f, "R16F", Red, HalfFloat},
      {Rgba32f, "RGBA32F", Rgba, Float},
      {Rgb32f, "RGB32F", Rgb, Float},
      {Rg32f, "RG32F", Rg, Float},
      {R32f, "R32F", Red, Float},
      {Rgba8ui, "RGBA8UI", RgbaInteger, UnsignedByte},
      {Rgb8ui, "RGB8UI", RgbInteger, UnsignedByte},
      {Rg8ui, "RG8UI", RgInteger, UnsignedByte},
      {R8ui, "R8UI", RedInteger, UnsignedByte},
      {Rgba8i, "RGBA8I", RgbaInteger, Byte},
      {Rgb8i, "RGB8I", RgbInteger, Byte},
      {Rg8i, "RG8I", RgInteger, Byte},
      {R8i, "R8I", RedInteger, Byte},
      {Rgba16ui, "RGBA16UI", RgbaInteger, UnsignedShort},
      {Rgb16ui, "RGB16UI", RgbInteger, UnsignedShort},
      {Rg16ui, "RG16UI", RgInteger, UnsignedShort},
      {R16ui, "R16UI", RedInteger, UnsignedShort},
      {Rgba16i, "RGBA16I", RgbaInteger, Short},
      {Rgb16i, "RGB16I", RgbInteger, Short},
      {Rg16i, "RG16I", RgInteger, Short},
      {R16i, "R16I", RedInteger, Short},
      {Rgba32ui, "RGBA32UI", RgbaInteger, UnsignedInt},
      {Rgb32ui, "RGB32UI", RgbInteger, UnsignedInt},
      {Rg32ui, "RG32UI", RgInteger, UnsignedInt},
      {R32ui, "R32UI", RedInteger, UnsignedInt},
      {Rgba32i, "RGBA32I", RgbaInteger, Int},
      {Rgb32i, "RGB32I", RgbInteger, Int},
      {Rg32i, "RG32I", RgInteger, Int},
      {R32i, "R32I", RedInteger, Int},
      {Rgb10A2ui, "RGB10_A2UI", RgbaInteger, Packed2101010},
      {R11fG11fB10f, "R11F_G11F_B10F", Rgb, Float},
      {Rgb9E5, "RGB9_E5", Rgb, Float},
      {DepthComponent16, "DEPTH_COMPONENT16", DepthComponent, UnsignedShort},
      {DepthComponent32f, "DEPTH_COMPONENT32F", DepthComponent, Float},
      // The two DXT1 formats without alpha are listed with it, because a driver may decode them as RGBA.
      {Etc2Rgb, "COMPRESSED_RGB8_ETC2", Rgb, UnsignedByte, Codec::Etc2Rgb},
      {Etc2Srgb, "COMPRESSED_SRGB8_ETC2", Rgb, UnsignedByte, Codec::Etc2Rgb},
      {Etc2Punchthrough, "COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2", Rgba, UnsignedByte,
       Codec::Etc2Punchthrough},
      {Etc2SrgbPunchthrough, "COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2", Rgba, UnsignedByte,
       Codec::Etc2Punchthrough},
      {Etc2Rgba, "COMPRESSED_RGBA8_ETC2_EAC", Rgba, UnsignedByte, Codec::Etc2Rgba},
      {Etc2SrgbAlpha, "COMPRESSED_SRGB8_ALPHA8_ETC2_EAC", Rgba, UnsignedByte, Codec::Etc2Rgba},
      {EacRed, "COMPRESSED_R11_EAC", Red, UnsignedByte, Codec::EacRed},
      {EacRg, "COMPRESSED_RG11_EAC", Rg, UnsignedByte, Codec::EacRg},
      {Dxt1Rgb, "COMPRESSED_RGB_S3TC_DXT1_EXT", Rgba, UnsignedByte, Codec::Dxt1Rgb},
      {Dxt1Rgba, "COMPRESSED_RGBA_S3TC_DXT1_EXT", Rgba, UnsignedByte, Codec::Dxt1Rgba},
      {Dxt3, "COMPRESSED_RGBA_S3TC_DXT3_EXT", Rgba, UnsignedByte, Codec::Dxt3},
      {Dxt5, "COMPRESSED_RGBA_S3TC_DXT5_EXT", Rgba, UnsignedByte, Codec::Dxt5},
      {Dxt1Srgb, "COMPRESSED_SRGB_S3TC_DXT1_EXT", Rgba, UnsignedByte, Codec::Dxt1Rgb},
      {Dxt1SrgbAlpha, "COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT", Rgba, UnsignedByte, Codec::Dxt1Rgba},
      {Dxt3Srgb, "COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT", Rgba, UnsignedByte, Codec::Dxt3},
      {Dxt5Srgb, "COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT", Rgba, UnsignedByte, Codec::Dxt5},
      {Bptc, "COMPRESSED_RGBA_BPTC_UNORM_EXT", Rgba, UnsignedByte, Codec::Bptc},
      {BptcSrgb, "COMPRESSED_SRGB_ALPHA_BPTC_UNORM_EXT", Rgba, UnsignedByte, Codec::Bptc},
      {Etc1, "COMPRESSED_RGB_ETC1_WEBGL", Rgb, UnsignedByte, Codec::Etc1},
      astc(Astc, 0, "COMPRESSED_RGBA_ASTC_4x4_KHR", {4, 4}),
      astc(Astc, 1, "COMPRESSED_RGBA_ASTC_5x4_KHR", {5, 4}),
      astc(Astc, 2, "COMPRESSED_RGBA_ASTC_5x5_KHR", {5, 5}),
      astc(Astc, 3, "COMPRESSED_RGBA_ASTC_6x5_KHR", {6, 5}),
      astc(Astc, 4, "COMPRESSED_RGBA_ASTC_6x6_KHR", {6, 6}),
      astc(Astc, 5, "COMPRESSED_RGBA_ASTC_8x5_KHR", {8, 5}),
      astc(Astc, 6, "COMPRESSED_RGBA_ASTC_8x6_KHR", {8, 6}),
      astc(Astc, 7, "COMPRESSED_RGBA_ASTC_8x8_KHR", {8, 8}),
      astc(Astc, 8, "COMPRESSED_RGBA_ASTC_10x5_KHR", {10, 5}),
      astc(Astc, 9, "COMPRESSED_RGBA_ASTC_10x6_KHR", {10, 6}),
      astc(Astc, 10, "COMPRESSED_RGBA_ASTC_10x8_KHR", {10, 8}),
      astc(Astc, 11, "COMPRESSED_RGBA_ASTC_10x10_KHR", {10, 10}),
      astc(Astc, 12, "COMPRESSED_RGBA_ASTC_12x10_KHR", {12, 10}),
      astc(Astc, 13, "COMPRESSED_RGBA_ASTC_12x12_KHR", {12, 12}),
      astc(AstcSrgb, 0, "COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR", {4, 4}),
      astc(AstcSrgb, 1, "COMPRESSED_SRGB8_ALPHA8_ASTC_5x4_KHR", {5, 4}),
      astc(AstcSrgb, 2, "COMPRESSED_SRGB8_ALPHA8_ASTC_5x5_KHR", {5, 5}),
      astc(AstcSrgb, 3, "COMPRESSED_SRGB8_ALPHA8_ASTC_6x5_KHR", {6, 5}),
      astc(AstcSrgb, 4, "COMPRESSED_SRGB8_ALPHA8_ASTC_6x6_KHR", {6, 6}),
      astc(AstcSrgb, 5, "COMPRESSED_SRGB8_ALPHA8_ASTC_8x5_KHR", {8, 5}),
      astc(AstcSrgb, 6, "COMPRESSED_SRGB8_ALPHA8_ASTC_8x6_KHR", {8, 6}),
      astc(AstcSrgb, 7, "COMPRESSED_SRGB8_ALPHA8_ASTC_8x8_KHR", {8, 8}),
      astc(AstcSrgb, 8, "COMPRESSED_SRGB8_ALPHA8_ASTC_10x5_KHR", {10, 5}),
      astc(AstcSrgb, 9, "COMPRESSED_SRGB8_ALPHA8_ASTC_10x6_KHR", {10, 6}),
      astc(AstcSrgb, 10, "COMPRESSED_SRGB8_ALPHA8_ASTC_10x8_KHR", {10, 8}),
      astc(AstcSrgb, 11, "COMPRESSED_SRGB8_ALPHA8_ASTC_10x10_KHR", {10, 10}),
      astc(AstcSrgb, 12, "COMPRESSED_SRGB8_ALPHA8_ASTC_12x10_KHR", {12, 10}),
      astc(AstcSrgb, 13, "COMPRESSED_SRGB8_ALPHA8_ASTC_12x12_KHR", {12, 12}),
  };
  return kFormats;
}

const SizedFormatInfo& info_of(SizedFormat format) {
  return *std::ranges::find(all_sized_formats(), format, &SizedFormatInfo::format);
}

template <>
std::span<const Named<SizedFormat>> all_named() {
  static const std::vector<Named<SizedFormat>> kNames = [] {
    std::vector<Named<SizedFormat>> names;
    for (const SizedFormatInfo& info : all_sized_formats()) names.push_back({info.format, info.name});
    return names;
  }();
  return kNames;
}

}  // namespace alphacts
