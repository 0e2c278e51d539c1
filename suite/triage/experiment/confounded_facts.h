// Some facts change only together with others, so that no trial shows whether a fault needs them.
#pragma once

#include <span>

#include "suite/triage/experiment/trial.h"

namespace alphacts {

// Adds those that the fault has always had, takes out those that follow from other conditions, and notes
// those that could be about either side of a blit. The conditions end up in the order of the operation's
// facts.
void settle_confounded_facts(Trigger& trigger, std::span<const Trial> trials);

}  // namespace alphacts
