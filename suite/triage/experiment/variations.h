// Cases that differ from a failing one in one thing. Many are invalid, and the caller leaves those out.
#pragma once

#include "suite/triage/dimensions/dimension.h"

namespace alphacts {

// Those that only take away what is unusual, at each step. They are few, and tell which step the fault is in.
std::vector<Variation> removals_from(const Case& base, TargetPlatform platform);

// Every value of every dimension of the step, of the scopes up to `widest`.
std::vector<Variation> variations_at(const Case& base, size_t step, TargetPlatform platform,
                                     DimensionScope widest);

}  // namespace alphacts
