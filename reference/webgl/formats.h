// What each texture and framebuffer format stores, and how its texels are laid out in a typed array.
#pragma once

#include <array>
#include <optional>

#include "reference/webgl/enums.h"

namespace alphacts {

constexpr int kAlpha = 3;  // Channels are numbered red, green, blue, alpha.

enum class Encoding : uint8_t { Fixed, Srgb, Half, Single, Integer };

struct Storage {
  PixelFormat channels = PixelFormat::Rgba;
  std::array<int, 4> bits{8, 8, 8, 8};  // 0 for a channel that is absent. Luminance counts as R, G and B.
  Encoding encoding = Encoding::Fixed;

  bool has_alpha() const { return bits[kAlpha] != 0; }
  bool is_float() const { return encoding == Encoding::Half || encoding == Encoding::Single; }
  bool operator==(const Storage&) const = default;
};

// The `format` and `type` arguments of texImage2D and readPixels.
struct Transfer {
  PixelFormat format = PixelFormat::Rgba;
  PixelType type = PixelType::UnsignedByte;

  bool operator==(const Transfer&) const = default;
};

// The format and type that fill a sized format without conversion.
Transfer transfer_of(SizedFormat format);
// The sized format that `transfer` fills without conversion. ALPHA and the luminance formats have none.
std::optional<SizedFormat> sized_format_of(Transfer transfer);

Storage storage_of(SizedFormat format);
Storage storage_of(Transfer transfer);

bool is_renderable(SizedFormat format);
// Whether WebGL 1 has this format or type, in core or through an extension. WebGL 1 has no sized texture
// formats.
bool is_in_webgl1(PixelFormat format);
bool is_in_webgl1(PixelType type);
bool is_packed(PixelType type);
bool is_float(PixelType type);

// The type that reads a framebuffer at its full precision.
PixelType read_type_of(SizedFormat format);

// The channels that a texel holds, in order. Luminance is listed as red.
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
