// Pictures that a browser scales with a filter of its own choice.
#pragma once

#include "reference/model/interval/image.h"

namespace alphacts {

// Each pixel takes the value of the nearest one in `image`.
Image scale_nearest(const Image& image, Size size);

// No specification names the filter, but any filter keeps a flat area as it is. So a pixel keeps its range if
// all that the widest usual filter could reach is alike, and is unconstrained if not.
Image scale_smoothly(const Image& image, Size size);

// Whether all pixels of `rect`, which must fit, have the same ideal values.
bool is_flat(const Image& image, Rect rect);

}  // namespace alphacts
