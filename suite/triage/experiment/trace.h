// The operations that a target performed for a case, each with its facts.
#pragma once

#include <vector>

#include "harness/target/recording.h"
#include "reference/webgl/case.h"
#include "suite/judge/failure.h"
#include "suite/triage/experiment/fact.h"

namespace alphacts {

using Trace = std::vector<TracedCall>;

// The calls that move pixels, and what a browser does with the canvas. With a `failure`, the trace ends at
// its step, and there at the call that raised an error. That call is part of it even if it moves no pixels.
Trace trace_of(const Case& test, const Recording& recording, const Failure* failure);

Spelling spelling_of(const Recording& recording);

}  // namespace alphacts
