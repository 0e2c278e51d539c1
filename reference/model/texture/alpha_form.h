// Conversions between straight and premultiplied colour, as uploads and exports make them.
#pragma once

#include "reference/model/interval/image.h"
#include "reference/model/interval/precision.h"

namespace alphacts {

// `working` is the precision of the data that is being converted.
Image premultiply(const Image& straight, const Storage& working);

// For 8-bit data. The resulting colour is unconstrained where alpha may be 0, or where a colour channel
// exceeds alpha.
Image unpremultiply(const Image& premultiplied);

// For 8-bit data that may have been divided by alpha and multiplied again.
Image through_straight_form(const Image& premultiplied);

// Makes every channel of `result` unconstrained where `premultiplied` has a colour above its alpha.
void mark_undefined_above_alpha(Image& result, const Image& premultiplied);

}  // namespace alphacts
