// Whether a step makes sense at all. WebGL's own errors are another matter: see errors.h.
#pragma once

#include "reference/model/context/state.h"
#include "reference/webgl/case.h"

namespace alphacts {

// Throws InvalidCase for a step that names what does not exist, uses what the case's WebGL version and
// extensions do not offer, or does something whose outcome the model does not describe.
void require_valid(const Step& step, const Case& test, const State& state);

}  // namespace alphacts
