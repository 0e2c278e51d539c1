// The edits that the reducer tries. Each returns false if it has nothing to change.
#pragma once

#include <functional>

#include "reference/webgl/case.h"

namespace alphacts {

using Simplification = std::function<bool(Case&)>;

// Keeps one window of every picture that has the canvas's size.
bool crop_case(Case& test, Rect window);

// Attributes, page and extensions back to the plainest.
std::vector<Simplification> setup_simplifications(const Case& original);

// Plainer forms and values of one step.
std::vector<Simplification> step_simplifications(const Case& test, size_t step);

}  // namespace alphacts
