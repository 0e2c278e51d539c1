// Puts a fault into one line: the operation, the conditions that it needs, and the wrong effect.
#pragma once

#include <string>

#include "suite/triage/experiment/fact.h"

namespace alphacts {

// `effect` is as in Effect.
std::string title_of(const Trigger& trigger, const std::string& effect);

}  // namespace alphacts
