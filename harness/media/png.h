// PNG files, by way of lodepng. Row 0 of the pixels is the file's top row.
#pragma once

#include <string>

#include "reference/webgl/pixels.h"

namespace alphacts {

// Straight RGBA with tRNS applied and no colour management: bytes, or UNSIGNED_SHORT for a 16-bit file.
// Throws std::invalid_argument for a broken file, or one with a side above `max_side`.
Pixels decode_png(std::span<const uint8_t> file, int max_side);

// Whether a sound file has chunks that make a browser convert its colour.
bool has_color_profile(std::span<const uint8_t> file);

// Empty if a sound file has none.
std::span<const uint8_t> exif_of_png(std::span<const uint8_t> file);

// Names the colour space that a sound file declares, as in 'the ICC profile "Display P3"'. Empty if it has
// none.
std::string declared_color_space(std::span<const uint8_t> file);

// `pixels` must be RGBA bytes.
std::vector<uint8_t> encode_png(const Pixels& pixels);

}  // namespace alphacts
