// Conversions between straight and premultiplied colour, as uploads and exports make them.
#pragma once

#include "reference/model/image.h"
#include "reference/model/precision.h"

namespace alphacts {

// Where no text gives a precision, a result may be one step further off. An alpha of exactly 0 or 1 involves
// no arithmetic and gets no such allowance.
inline float unspecified_margin(Range alpha, float step) {
  const bool trivial = alpha.high <= kModelNoise || alpha.low >= 1 - kModelNoise;
  return trivial ? 0 : step;
}

// Whether a premultiplied pixel has a colour above its alpha. This is decided on the ideal values, so that
// rounding alone never makes a pixel undefined.
inline bool exceeds_alpha(Range red, Range green, Range blue, Range alpha) {
  return greater(greater(red.ideal, green.ideal), blue.ideal) > alpha.ideal + kSpecAccuracy;
}

// `working` is the precision of the data that is being converted.
Image premultiply(const Image& straight, const Storage& working);

// For 8-bit data. Colour is unconstrained where alpha may be 0 or is exceeded.
Image unpremultiply(const Image& premultiplied);

}  // namespace alphacts
