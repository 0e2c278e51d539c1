// A draw's own GLSL. What the harness can see to be wrong with it is the case's mistake, and must not end in
// a verdict on a target.
#pragma once

#include <optional>
#include <string>

#include "harness/case/json/value.h"
#include "reference/webgl/draw.h"

namespace alphacts {

// One text or a list of lines. The result ends in a newline, and is empty without a value.
std::string read_glsl(const std::optional<Value>& value);

// Fails at `shader` unless the GLSL and the rest of the draw fit together.
void check_own_glsl(const Object& shader, const Draw& draw);

}  // namespace alphacts
