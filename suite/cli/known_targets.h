// The targets of this build, and the check of their options.
#pragma once

#include <string>
#include <vector>

#include "harness/target/target_choice.h"

namespace alphacts {

constexpr const char* kDefaultTarget = "egl";

std::vector<std::string> target_names();

// Throws InputError for an unknown name.
TargetKind target_kind_named(const std::string& name);

// Throws InputError for an option that the target would silently ignore, or one that it needs and lacks.
void check_target_options(TargetChoice& target);

}  // namespace alphacts
