// What each texture and framebuffer format stores, and how its texels are laid out in a typed array.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "reference/webgl/pipeline_enums.h"
#include "reference/webgl/sized_format.h"

namespace alphacts {

constexpr int kAlpha = 3;  // Channels are numbered red, green, blue, alpha.

// Values are held as floats, so 32-bit integers are used only as far as those are exact.
constexpr int kLargestInteger = 1 << 24;

enum class Encoding : uint8_t {
  Fixed,
  Srgb,
  SignedFixed,
  Half,
  Single,
  SmallFloat,  // Of 11 or 10 bits, without a sign.
  SharedExponent,
  UnsignedInteger,
  SignedInteger
};

struct Storage {
  PixelFormat channels = PixelFormat::Rgba;
  std::array<int, 4> bits{8, 8, 8, 8};  // 0 for a channel that is absent. Luminance counts as R, G and B.
  Encoding encoding = Encoding::Fixed;

  bool has_alpha() const { return bits[kAlpha] != 0; }
  bool is_float() const {
    using enum Encoding;
    return encoding == Half || encoding == Single || encoding == SmallFloat || encoding == SharedExponent;
  }
  bool is_integer() const { return component_type() != ComponentType::Float; }
  // Whether values are confined to 0..1.
  bool is_normalized() const { return encoding == Encoding::Fixed || encoding == Encoding::Srgb; }
  ComponentType component_type() const;
  bool operator==(const Storage&) const = default;
};

// The `format` and `type` arguments of texImage2D and readPixels.
struct Transfer {
  PixelFormat format = PixelFormat::Rgba;
  PixelType type = PixelType::UnsignedByte;

  bool operator==(const Transfer&) const = default;
};

// The format and type that fill a sized format unless a case names others.
Transfer transfer_of(SizedFormat format);
// Whether GL ES 3.0's table 3.2 lets `transfer` fill the format.
bool accepts(SizedFormat format, Transfer transfer);
// The sized format that `transfer` fills without conversion. ALPHA and the luminance formats have none.
std::optional<SizedFormat> sized_format_of(Transfer transfer);

Storage storage_of(SizedFormat format);
Storage storage_of(Transfer transfer);
// As a colour buffer, in WebGL 2 with EXT_color_buffer_float.
bool is_renderable(SizedFormat format);

bool is_compressed(SizedFormat format);
// These are for compressed formats only.
int bytes_per_block(SizedFormat format);
size_t compressed_bytes(SizedFormat format, int width, int height);
Extension extension_for(SizedFormat format);

// Whether WebGL 1 has this format or type, in core or through an extension. WebGL 1 has no sized texture
// formats.
bool is_in_webgl1(PixelFormat format);
bool is_in_webgl1(PixelType type);

bool is_integer(PixelFormat format);
bool is_packed(PixelType type);
bool is_float(PixelType type);
bool is_signed(PixelType type);

// The format and type with which every implementation must read a framebuffer, at its full precision.
Transfer read_transfer_of(SizedFormat format);

// The channels that a texel holds, in order. Luminance and depth are listed as red.
std::span<const int> channels_of(PixelFormat format);
int elements_per_texel(Transfer transfer);
int bytes_per_element(PixelType type);

// Where one channel lies inside an element of a packed type.
struct BitField {
  int shift = 0;
  int bits = 0;
};
BitField field_of(PixelType packed_type, int channel);

}  // namespace alphacts
