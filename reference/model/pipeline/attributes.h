// From the arrays of a draw to the values that its vertex shader gets: GL ES 3.0 section 2.9.
#pragma once

#include "reference/model/interval/image.h"
#include "reference/webgl/draw.h"

namespace alphacts {

// How many vertices or instances the attribute has values for.
size_t value_count(const Attribute& attribute);

// Missing components are those of (0, 0, 0, 1).
RangePixel attribute_value(const Attribute& attribute, int vertex, int instance, int webgl_version);

}  // namespace alphacts
