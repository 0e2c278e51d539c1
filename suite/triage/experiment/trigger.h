// What a fault needs in order to show.
#pragma once

#include <algorithm>

#include "suite/triage/dimensions/dimension.h"

namespace alphacts {

using Trace = std::vector<Call>;

// A kind of call, and what must hold there.
struct Trigger {
  Call call;
  std::vector<Fact> conditions;
  std::vector<const Dimension*>
      on_either_side;  // No trial told the source of a blit from its destination in these.

  // Whatever kind of call it is.
  bool holds_at(const Call& other) const {
    return std::ranges::all_of(conditions, [&](const Fact& condition) { return other.has(condition); });
  }
  bool needs(const Dimension* dimension) const {
    return std::ranges::count(conditions, dimension, &Fact::dimension) > 0;
  }
};

}  // namespace alphacts
