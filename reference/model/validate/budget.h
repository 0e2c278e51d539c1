// Bounds on the memory and time that predicting a case can take.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

// Upper bounds, in pixels.
struct PixelCost {
  size_t stored = 0;     // In textures and framebuffers.
  size_t checked = 0;    // Over all checks.
  size_t processed = 0;  // Over all steps.

  bool operator==(const PixelCost&) const = default;
};

// Computes the cost from the sizes that the steps give, without allocating any pixels. Throws InvalidCase at
// the first step that exceeds a limit.
PixelCost require_within_budget(const Case& test);

}  // namespace alphacts
