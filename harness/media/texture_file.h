// The containers that texture encoders write: KTX 1, KTX 2 and astcenc's own.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "reference/webgl/formats.h"

namespace alphacts {

// One image of such a file. The first row of `bytes` is the file's first, whatever its metadata says, as in
// GL.
struct TextureImage {
  SizedFormat format = SizedFormat::Rgba8;
  Size size;
  std::span<const uint8_t> bytes;  // A part of the file.
};

bool is_texture_file_name(std::string_view name);

// A file without mipmaps gives its only level, and one that is no cube map its only face. Throws
// std::invalid_argument with the cause.
TextureImage texture_image(std::span<const uint8_t> file, int level, int face, int max_side);

}  // namespace alphacts
