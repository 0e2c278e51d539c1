// What a fault does.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "suite/triage/experiment/trial.h"

namespace alphacts {

struct Effect {
  // The end of a title: "raises GL_INVALID_OPERATION", "has no effect", or ": the scissor is ignored".
  std::string words;
  std::optional<Diagnosis> diagnosis;
};

std::string error_name(Error error, TargetPlatform platform);

// The first trial is the reduced case. A behaviour is named only if it explains nearly all trials that fail.
// Otherwise the words give the wrong pixel.
Effect effect_of(const Trigger& trigger, std::span<const Trial> trials, TargetPlatform platform);

}  // namespace alphacts
