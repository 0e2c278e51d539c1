// Which of a failure's wrong pixels to put before a maintainer.
#pragma once

#include "suite/record/result.h"

namespace alphacts {

// Whether the failure's pixel is transparent and should be, so that somebody could say that its colour does
// not matter.
bool is_dismissible(const Failure& failure);

// Whether the failure's pixel is so near its range that somebody could take the error for rounding.
bool is_faint(const Failure& failure);

// The same result, about the pixel of its picture that is furthest from its range and cannot be dismissed.
Result with_clearest_pixel(Result result);

}  // namespace alphacts
