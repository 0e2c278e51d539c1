// A browser is asked for errors only now and then. These find the step that raised one, by a second run that
// asks after every step.
#pragma once

#include "reference/webgl/observation.h"

namespace alphacts {

// Whether an error was seen that more than one step could have raised.
bool has_unlocated_errors(const Observation& observation);

// Takes over the errors of `stepwise` if they include those of the first run, between the same calls of
// getError. They may be more, because GL merges equal errors until it is asked. If one is missing, the extra
// calls have cured it, and the first run stands.
void locate_errors(Observation& observation, const Observation& stepwise);

}  // namespace alphacts
