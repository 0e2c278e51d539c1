// The reducer on a real target.
#pragma once

#include "suite/triage/reduce/reduce.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Starts workers of its own. The reduced case must fail alike in a fresh process, or `original` is returned.
Reduction reduce_on_target(const WorkerOptions& options, const FailingCase& original, double seconds);

// With a short timeout if the original hangs.
WorkerOptions for_many_attempts(WorkerOptions options, const Result& original);

}  // namespace alphacts
