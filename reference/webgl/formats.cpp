#include "reference/webgl/formats.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string_view>

namespace alphacts {
namespace {

struct TypeLayout {
  int bytes_per_element;
  Encoding encoding;
  std::array<BitField, 4> fields{};  // Only for a type that packs a whole texel into one element.
};

constexpr TypeLayout layout_of(PixelType type) {
  using enum Encoding;
  switch (type) {
    case PixelType::UnsignedByte: return {1, Fixed};
    case PixelType::UnsignedShort: return {2, Fixed};
    case PixelType::UnsignedInt: return {4, Fixed};
    case PixelType::Byte: return {1, SignedFixed};
    case PixelType::Short: return {2, SignedFixed};
    case PixelType::Int: return {4, SignedFixed};
    case PixelType::Packed565: return {2, Fixed, {{{11, 5}, {5, 6}, {0, 5}, {0, 0}}}};
    case PixelType::Packed4444: return {2, Fixed, {{{12, 4}, {8, 4}, {4, 4}, {0, 4}}}};
    case PixelType::Packed5551: return {2, Fixed, {{{11, 5}, {6, 5}, {1, 5}, {0, 1}}}};
    case PixelType::Packed2101010: return {4, Fixed, {{{0, 10}, {10, 10}, {20, 10}, {30, 2}}}};
    case PixelType::PackedSigned2101010: return {4, SignedFixed, {{{0, 10}, {10, 10}, {20, 10}, {30, 2}}}};
    case PixelType::PackedFloats: return {4, SmallFloat, {{{0, 11}, {11, 11}, {22, 10}, {0, 0}}}};
    case PixelType::PackedSharedExponent: return {4, SharedExponent, {{{0, 9}, {9, 9}, {18, 9}, {0, 0}}}};
    case PixelType::HalfFloat: return {2, Half};
    case PixelType::Float: break;
  }
  return {4, Single};
}

}  // namespace

ComponentType Storage::component_type() const {
  if (encoding == Encoding::SignedInteger) return ComponentType::Int;
  return encoding == Encoding::UnsignedInteger ? ComponentType::UnsignedInt : ComponentType::Float;
}

Transfer transfer_of(SizedFormat format) { return {info_of(format).channels, info_of(format).type}; }

bool accepts(SizedFormat format, Transfer transfer) {
  using enum PixelType;
  const Transfer usual = transfer_of(format);
  if (transfer.format != usual.format) return false;
  if (transfer.type == usual.type) return true;
  if (format == SizedFormat::R11fG11fB10f) return is_among(transfer.type, {HalfFloat, PackedFloats});
  if (format == SizedFormat::Rgb9E5) return is_among(transfer.type, {HalfFloat, PackedSharedExponent});
  if (format == SizedFormat::Rgb5A1 && transfer.type == Packed2101010) return true;
  if (usual.type == HalfFloat) return transfer.type == Float;
  return is_among(usual.type, {Packed565, Packed4444, Packed5551}) && transfer.type == UnsignedByte;
}

std::optional<SizedFormat> sized_format_of(Transfer transfer) {
  for (const SizedFormatInfo& info : all_sized_formats()) {
    if (Transfer{info.channels, info.type} == transfer) return info.format;
  }
  return {};
}

Storage storage_of(SizedFormat format) {
  if (format == SizedFormat::R11fG11fB10f)
    return storage_of(Transfer{PixelFormat::Rgb, PixelType::PackedFloats});
  if (format == SizedFormat::Rgb9E5)
    return storage_of(Transfer{PixelFormat::Rgb, PixelType::PackedSharedExponent});
  Storage storage = storage_of(transfer_of(format));
  if (info_of(format).name.find("SRGB") != std::string_view::npos) storage.encoding = Encoding::Srgb;
  return storage;
}

Storage storage_of(Transfer transfer) {
  Storage storage{transfer.format, {0, 0, 0, 0}, layout_of(transfer.type).encoding};
  if (is_integer(transfer.format))
    storage.encoding = is_signed(transfer.type) ? Encoding::SignedInteger : Encoding::UnsignedInteger;
  for (const int channel : channels_of(transfer.format)) {
    storage.bits[channel] = is_packed(transfer.type) ? field_of(transfer.type, channel).bits
                                                     : 8 * bytes_per_element(transfer.type);
  }
  if (transfer.format == PixelFormat::Luminance || transfer.format == PixelFormat::LuminanceAlpha) {
    storage.bits[1] = storage.bits[2] = storage.bits[0];
  }
  return storage;
}

bool is_renderable(SizedFormat format) {
  using enum SizedFormat;
  const Storage storage = storage_of(format);
  if (is_compressed(format) || storage.channels == PixelFormat::DepthComponent ||
      storage.encoding == Encoding::SignedFixed)
    return false;
  return channels_of(storage.channels).size() != 3 || is_among(format, {Rgb8, Rgb565, R11fG11fB10f});
}

bool is_compressed(SizedFormat format) { return info_of(format).codec != Codec::None; }

int bytes_per_block(SizedFormat format) {
  using enum Codec;
  return is_among(info_of(format).codec, {Etc1, Etc2Rgb, Etc2Punchthrough, EacRed, Dxt1Rgb, Dxt1Rgba}) ? 8
                                                                                                       : 16;
}

size_t compressed_bytes(SizedFormat format, int width, int height) {
  const Size block = info_of(format).block;
  const Size blocks{(width + block.width - 1) / block.width, (height + block.height - 1) / block.height};
  return blocks.area() * bytes_per_block(format);
}

Extension extension_for(SizedFormat format) {
  using enum Codec;
  const Codec codec = info_of(format).codec;
  if (codec == Etc1) return Extension::CompressedEtc1;
  if (codec == Bptc) return Extension::CompressedBptc;
  if (codec == Astc) return Extension::CompressedAstc;
  if (!is_among(codec, {Dxt1Rgb, Dxt1Rgba, Dxt3, Dxt5})) return Extension::CompressedEtc;
  return storage_of(format).encoding == Encoding::Srgb ? Extension::CompressedS3tcSrgb
                                                       : Extension::CompressedS3tc;
}

bool is_in_webgl1(PixelFormat format) {
  using enum PixelFormat;
  return is_among(format, {Rgba, Rgb, Alpha, Luminance, LuminanceAlpha});
}

bool is_in_webgl1(PixelType type) {
  using enum PixelType;
  return is_among(type, {UnsignedByte, Packed565, Packed4444, Packed5551, HalfFloat, Float});
}

bool is_integer(PixelFormat format) {
  using enum PixelFormat;
  return is_among(format, {RgbaInteger, RgbInteger, RgInteger, RedInteger});
}

bool is_packed(PixelType type) { return layout_of(type).fields[0].bits != 0; }

bool is_float(PixelType type) { return Storage{.encoding = layout_of(type).encoding}.is_float(); }

bool is_signed(PixelType type) { return layout_of(type).encoding == Encoding::SignedFixed; }

Transfer read_transfer_of(SizedFormat format) {
  const Storage storage = storage_of(format);
  if (storage.is_integer())
    return {PixelFormat::RgbaInteger,
            storage.encoding == Encoding::SignedInteger ? PixelType::Int : PixelType::UnsignedInt};
  if (format == SizedFormat::Rgb10A2) return {PixelFormat::Rgba, PixelType::Packed2101010};
  return {PixelFormat::Rgba, storage.is_float() ? PixelType::Float : PixelType::UnsignedByte};
}

std::span<const int> channels_of(PixelFormat format) {
  static constexpr int kRgba[] = {0, 1, 2, kAlpha};
  static constexpr int kLuminanceAlpha[] = {0, kAlpha};
  const std::span<const int> rgba = kRgba;
  switch (format) {
    case PixelFormat::Alpha: return rgba.last(1);
    case PixelFormat::LuminanceAlpha: return kLuminanceAlpha;
    case PixelFormat::Luminance:
    case PixelFormat::Red:
    case PixelFormat::RedInteger:
    case PixelFormat::DepthComponent: return rgba.first(1);
    case PixelFormat::Rg:
    case PixelFormat::RgInteger: return rgba.first(2);
    case PixelFormat::Rgb:
    case PixelFormat::RgbInteger: return rgba.first(3);
    case PixelFormat::Rgba:
    case PixelFormat::RgbaInteger: break;
  }
  return rgba;
}

int elements_per_texel(Transfer transfer) {
  return is_packed(transfer.type) ? 1 : static_cast<int>(channels_of(transfer.format).size());
}

int bytes_per_element(PixelType type) { return layout_of(type).bytes_per_element; }

BitField field_of(PixelType packed_type, int channel) { return layout_of(packed_type).fields[channel]; }

}  // namespace alphacts
