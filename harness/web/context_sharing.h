// Which cases may run in a context that an earlier case has used. A new context and its first program cost a
// browser several times as much as the rest of a case.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

// True if the runner can undo all that the case does (runner/shared_contexts.js), and nothing that the case
// observes is about a new context, a frame or the canvas element.
bool can_share_context(const Case& test);

}  // namespace alphacts
