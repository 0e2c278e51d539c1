#include "reference/webgl/formats.h"

#include <algorithm>

namespace alphacts {
namespace {

struct FormatRow {
  SizedFormat format;
  Transfer transfer;
};

// Linear formats come before their sRGB twins, so that a search by transfer finds the linear one.
constexpr FormatRow kFormats[] = {
    {SizedFormat::Rgba8, {PixelFormat::Rgba, PixelType::UnsignedByte}},
    {SizedFormat::Rgb8, {PixelFormat::Rgb, PixelType::UnsignedByte}},
    {SizedFormat::Rg8, {PixelFormat::Rg, PixelType::UnsignedByte}},
    {SizedFormat::R8, {PixelFormat::Red, PixelType::UnsignedByte}},
    {SizedFormat::Rgb565, {PixelFormat::Rgb, PixelType::Packed565}},
    {SizedFormat::Rgba4, {PixelFormat::Rgba, PixelType::Packed4444}},
    {SizedFormat::Rgb5A1, {PixelFormat::Rgba, PixelType::Packed5551}},
    {SizedFormat::Rgb10A2, {PixelFormat::Rgba, PixelType::Packed2101010}},
    {SizedFormat::Srgb8, {PixelFormat::Rgb, PixelType::UnsignedByte}},
    {SizedFormat::Srgb8Alpha8, {PixelFormat::Rgba, PixelType::UnsignedByte}},
    {SizedFormat::Rgba16f, {PixelFormat::Rgba, PixelType::HalfFloat}},
    {SizedFormat::Rgba32f, {PixelFormat::Rgba, PixelType::Float}},
    {SizedFormat::Rgba16ui, {PixelFormat::RgbaInteger, PixelType::UnsignedShort}},
};

struct TypeLayout {
  int bytes_per_element;
  Encoding encoding;
  std::array<BitField, 4> fields{};  // Only for a type that packs a whole texel into one element.
};

constexpr TypeLayout layout_of(PixelType type) {
  using enum Encoding;
  switch (type) {
    case PixelType::UnsignedByte: return {1, Fixed};
    case PixelType::UnsignedShort: return {2, Integer};
    case PixelType::Packed565: return {2, Fixed, {{{11, 5}, {5, 6}, {0, 5}, {0, 0}}}};
    case PixelType::Packed4444: return {2, Fixed, {{{12, 4}, {8, 4}, {4, 4}, {0, 4}}}};
    case PixelType::Packed5551: return {2, Fixed, {{{11, 5}, {6, 5}, {1, 5}, {0, 1}}}};
    case PixelType::Packed2101010: return {4, Fixed, {{{0, 10}, {10, 10}, {20, 10}, {30, 2}}}};
    case PixelType::HalfFloat: return {2, Half};
    case PixelType::Float: break;
  }
  return {4, Single};
}

}  // namespace

Transfer transfer_of(SizedFormat format) {
  return std::ranges::find(kFormats, format, &FormatRow::format)->transfer;
}

std::optional<SizedFormat> sized_format_of(Transfer transfer) {
  const auto* row = std::ranges::find(kFormats, transfer, &FormatRow::transfer);
  return row == std::end(kFormats) ? std::nullopt : std::optional(row->format);
}

Storage storage_of(SizedFormat format) {
  Storage storage = storage_of(transfer_of(format));
  if (format == SizedFormat::Srgb8 || format == SizedFormat::Srgb8Alpha8) storage.encoding = Encoding::Srgb;
  return storage;
}

Storage storage_of(Transfer transfer) {
  Storage storage{transfer.format, {0, 0, 0, 0}, layout_of(transfer.type).encoding};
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
  return format != SizedFormat::Srgb8 && format != SizedFormat::Rgba16ui;
}

bool is_in_webgl1(PixelFormat format) {
  switch (format) {
    case PixelFormat::Rgba:
    case PixelFormat::Rgb:
    case PixelFormat::Alpha:
    case PixelFormat::Luminance:
    case PixelFormat::LuminanceAlpha: return true;
    case PixelFormat::Red:
    case PixelFormat::Rg:
    case PixelFormat::RgbaInteger: break;
  }
  return false;
}

bool is_in_webgl1(PixelType type) {
  switch (type) {
    case PixelType::UnsignedByte:
    case PixelType::Packed565:
    case PixelType::Packed4444:
    case PixelType::Packed5551:
    case PixelType::HalfFloat:
    case PixelType::Float: return true;
    case PixelType::UnsignedShort:
    case PixelType::Packed2101010: break;
  }
  return false;
}

bool is_packed(PixelType type) { return layout_of(type).fields[0].bits != 0; }

bool is_float(PixelType type) { return type == PixelType::HalfFloat || type == PixelType::Float; }

PixelType read_type_of(SizedFormat format) {
  if (format == SizedFormat::Rgb10A2) return PixelType::Packed2101010;
  return is_float(transfer_of(format).type) ? PixelType::Float : PixelType::UnsignedByte;
}

std::span<const int> channels_of(PixelFormat format) {
  static constexpr int kRgba[] = {0, 1, 2, kAlpha};
  static constexpr int kLuminanceAlpha[] = {0, kAlpha};
  const std::span<const int> rgba = kRgba;
  switch (format) {
    case PixelFormat::Alpha: return rgba.last(1);
    case PixelFormat::LuminanceAlpha: return kLuminanceAlpha;
    case PixelFormat::Luminance:
    case PixelFormat::Red: return rgba.first(1);
    case PixelFormat::Rg: return rgba.first(2);
    case PixelFormat::Rgb: return rgba.first(3);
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
