// Whether another failure belongs to a fault whose conditions are known.
#pragma once

#include "suite/triage/experiment/experiment.h"
#include "suite/workers/pool.h"

namespace alphacts {

// Records the case on the pool's target. The trace is empty if that fails.
Trace trace_on(Pool& pool, const FailingCase& failing);

// Whether the failure has the experiment's symptom, and one of its calls meets the conditions.
bool is_instance_of(const Experiment& experiment, const Result& result, const Trace& trace);

}  // namespace alphacts
