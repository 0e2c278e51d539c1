// From the outcomes of trials to the call that is at fault and the conditions that it needs.
#pragma once

#include <span>

#include "suite/triage/experiment/trial.h"

namespace alphacts {

// The operations of a failing case's trace that could be at fault, most likely first.
std::vector<Call> suspects_in(const Trace& trace, const FailingCase& failing);

// Every failing trial meets the trigger somewhere. Of such triggers it is the one that the most passing
// trials do not meet, with no condition that adds nothing to that. A usual fact counts only against trials
// that were cured. Its operation is empty if there are no suspects.
Trigger infer_trigger(std::span<const Call> suspects, std::span<const Trial> trials);

// The operation of a trace that meets the most conditions, and is otherwise most like the trigger's. Null if
// there is none of that kind.
const Call* counterpart_in(const Trace& trace, const Trigger& trigger);

}  // namespace alphacts
