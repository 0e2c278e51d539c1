// The calls that a target makes for a case, each with its facts.
#pragma once

#include "harness/target/recording.h"
#include "suite/judge/failure.h"
#include "suite/triage/experiment/trigger.h"

namespace alphacts {

// The calls that move pixels, a harness's own among them, and what a browser does with the canvas. With a
// `failure` the trace ends at its step, which is part of it even if it moves no pixels. `is_about_pixels`
// leaves out the writes that nothing can see: they would be suspects, and meet a fault's conditions in trials
// that pass.
Trace trace_of(const Case& test, TargetPlatform platform, const Failure* failure, bool is_about_pixels);

// `recording` is of `test`.
TargetPlatform platform_of(const Case& test, const Recording& recording);

}  // namespace alphacts
