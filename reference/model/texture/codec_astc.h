// KHR_texture_compression_astc_ldr, by way of Arm's reference decoder.
#pragma once

#include <vector>

#include "reference/model/texture/block_codecs.h"

namespace alphacts {

// Row by row, and still sRGB-encoded if the format is. An illegal or HDR block may hold anything: its error
// colour depends on whether the GPU also has the HDR profile.
std::vector<RangePixel> decode_astc(SizedFormat format, Block block);

}  // namespace alphacts
