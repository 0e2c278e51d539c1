// Bounds on the memory and time that predicting a case can take.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

// Throws InvalidCase, before anything is allocated, at the first step that exceeds a bound.
void require_within_budget(const Case& test);

}  // namespace alphacts
