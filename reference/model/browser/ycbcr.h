// What is left of a picture that was stored as luma and chroma, with the matrix of BT.601.
#pragma once

#include "reference/model/interval/image.h"

namespace alphacts {

// For straight colour whose samples were each stored within 1.5 units: half a unit for rounding, and the one
// that JPEG allows an inverse transform. Chroma may have been subsampled. Alpha is kept.
Image through_ycbcr(const Image& straight);

}  // namespace alphacts
