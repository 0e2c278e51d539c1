// Calls that cannot have written a wrong pixel, because nothing that they write is ever seen.
#pragma once

#include "suite/triage/experiment/trace.h"

namespace alphacts {

// They would otherwise be suspects, and meet a fault's conditions in trials that pass.
void drop_unseen_writes(Trace& trace, const Case& test);

}  // namespace alphacts
