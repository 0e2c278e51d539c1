// Explains where one pixel's value came from.
#pragma once

#include <string>
#include <vector>

#include "reference/webgl/case.h"

namespace alphacts {

// The last write to `pixel` before the check at `check_step`, and the state that it ran under, as lines of
// text.
std::vector<std::string> describe_inputs(const Case& test, size_t check_step, Point pixel);

}  // namespace alphacts
