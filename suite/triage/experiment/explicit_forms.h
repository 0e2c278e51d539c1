// The same work as a case does, with steps of its own for what a harness would do unasked. Only steps can be
// dropped and varied. A form may be invalid, and it may not fail as the case does.
#pragma once

#include <vector>

#include "reference/webgl/case.h"

namespace alphacts {

// With a framebuffer for the canvas, blits for resolves, and on a driver a draw for the page. Most explicit
// first.
std::vector<Case> explicit_forms(const Case& test, bool in_browser);

// Each framebuffer is made before the state that is set just ahead of it, so that its first clear does not
// meet a fault's conditions too.
Case with_early_framebuffers(Case test);

// Each new framebuffer is cleared to a colour of its own, so that no fault hides behind zeros.
Case with_telling_contents(Case test);

}  // namespace alphacts
