// A browser is asked for errors only now and then. These find the step that raised one, by a second run that
// asks after every step.
#pragma once

#include "reference/webgl/observation.h"

namespace alphacts {

// Whether an error was seen that more than one step could have raised.
bool has_unlocated_errors(const Observation& observation);

// Takes over the errors of `stepwise` if they are the same, in the same order and between the same calls of
// getError. Otherwise the extra calls have changed the outcome, and the first run stands.
void locate_errors(Observation& observation, const Observation& stepwise);

}  // namespace alphacts
