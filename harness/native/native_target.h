// GL drivers as targets: egl, the Mesa presets and osmesa.
#pragma once

#include "harness/target/native_options.h"
#include "harness/target/target.h"

namespace alphacts {

std::vector<std::string> native_target_names();

// Changes this process's environment for a preset. Throws SetupError.
std::unique_ptr<Target> open_native_target(const std::string& name, const NativeOptions& options);

}  // namespace alphacts
