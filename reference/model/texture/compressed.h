// The texels of compressed images.
#pragma once

#include <cstdint>
#include <span>

#include "reference/model/texture/surface.h"

namespace alphacts {

// Throws InvalidCase for a block in a mode that is not modelled.
Surface decompress(SizedFormat format, Size size, std::span<const uint8_t> blocks);

// A compressed image that WebGL has filled with zeros.
Surface zeroed_compressed(SizedFormat format, Size size);

}  // namespace alphacts
