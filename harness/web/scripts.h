// The JavaScript of this folder, which the build turns into strings.
#pragma once

#include <string_view>

namespace alphacts {

std::string_view runner_script();
std::string_view node_host_script();

}  // namespace alphacts
