// The targets that run JavaScript: browsers and Node.
#pragma once

#include <vector>

#include "harness/target/target_kind.h"

namespace alphacts {

std::vector<TargetKind> web_target_kinds();

}  // namespace alphacts
