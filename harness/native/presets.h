// Mesa's software renderers, by name.
#pragma once

#include "harness/system/process.h"

namespace alphacts {

// The variables that make Mesa pick the renderer; none if `name` is no preset. Throws SetupError.
Environment preset_environment(const std::string& name);

// Throws SetupError if `renderer` is not the one that the preset names.
void require_preset_renderer(const std::string& name, const std::string& renderer);

}  // namespace alphacts
