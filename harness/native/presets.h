// The environment variables that make Mesa pick one of its renderers. Each function gives the sets to try, in
// order.
#pragma once

#include <vector>

#include "harness/system/process.h"

namespace alphacts {

std::vector<Environment> software_environments(const std::string& renderer);
// On lavapipe, unless the user has named a Vulkan driver. Throws SetupError.
std::vector<Environment> zink_environments(const std::string& renderer);

}  // namespace alphacts
