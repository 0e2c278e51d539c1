// Which of a failure's wrong pixels to put before a maintainer.
#pragma once

#include "suite/record/result.h"

namespace alphacts {

// Colours that differ from each other in every channel and are exact in 4 and 8 bits. The first three are
// valid as premultiplied colours too. `index` wraps round.
Color telling_color(size_t index);

// Whether the failure's pixel is transparent and should be, so that somebody could say that its colour does
// not matter.
bool is_dismissible(const Failure& failure);

// The same result, about the pixel of its picture that is furthest from its range and cannot be dismissed.
Result with_telling_pixel(Result result);

}  // namespace alphacts
