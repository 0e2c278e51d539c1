#pragma once

#include "reference/webgl/pixels.h"

namespace alphacts {

// RGBA pixels in another format and type: channels are picked and rounded to the nearest unit. Luminance
// takes red.
Pixels repack(const Pixels& rgba, Transfer to);

}  // namespace alphacts
