// The environment variables that make Mesa pick one of its renderers. Each function gives the sets to try, in
// order.
#pragma once

#include <vector>

#include "harness/system/process.h"

namespace alphacts {

std::vector<Environment> software_environments(const std::string& renderer);
// On lavapipe, unless the user has named a Vulkan driver. Throws SetupError.
std::vector<Environment> zink_environments(const std::string& renderer);

// C statements with which a reproducer selects the same driver, unless its user selects another.
std::string choice_of_driver_code(const Environment& environment);

}  // namespace alphacts
