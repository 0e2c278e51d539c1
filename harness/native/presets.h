// The environment variables that make Mesa pick one of its renderers.
#pragma once

#include <string>

#include "harness/system/process.h"

namespace alphacts {

Environment software_environment(const std::string& renderer);
// On lavapipe, unless the user has chosen a Vulkan driver. Throws SetupError.
Environment zink_environment(const std::string& renderer);

}  // namespace alphacts
