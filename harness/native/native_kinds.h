// The targets that are GL drivers: egl, Mesa's renderers by name, and osmesa.
#pragma once

#include <vector>

#include "harness/target/target_kind.h"

namespace alphacts {

std::vector<TargetKind> native_target_kinds();

}  // namespace alphacts
