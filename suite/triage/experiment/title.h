// Puts a fault into one line: the operation, the conditions that it needs, and the wrong effect.
#pragma once

#include <string>

#include "suite/triage/experiment/trigger.h"

namespace alphacts {

// The phrase of a condition as the title has it, and its place there.
std::pair<std::string, Role> words_of(const Fact& condition, const Trigger& trigger, TargetPlatform platform);

// `effect` is as in Effect.
std::string title_of(const Trigger& trigger, TargetPlatform platform, const std::string& effect);

}  // namespace alphacts
