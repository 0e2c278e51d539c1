// From the samples of a pixel to its one colour: GL ES 3.0 section 4.1.10.
#pragma once

#include "reference/model/texture/surface.h"

namespace alphacts {

// A divided pixel becomes any mix of its cells, as long as all four channels are mixed in the same
// proportions. The cells of the result are small overlapping steps along those mixes.
// With `may_be_as_srgb`, linear colour may also be decoded as sRGB for the mix and encoded again.
Surface resolve(const Surface& multisampled, bool may_be_as_srgb);

}  // namespace alphacts
