// What one check demands of another. Each function gives the ranges that the earlier pixels leave to the
// later.
#pragma once

#include <optional>

#include "reference/model/context/prediction.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// For `sameAs`: each range is the one value that the earlier check saw.
Expectation pinned_to(Expectation expectation, const Pixels& earlier);

struct SeenCheck {
  const Expectation& expectation;
  const Pixels& pixels;
};

// For `notBelow`. Nothing unless the sum of a channel that should have risen has fallen. Then the ranges of
// that channel start at the earlier values, which shows the pixels that fell.
std::optional<Expectation> bounds_after_fall(SeenCheck earlier, SeenCheck later);

}  // namespace alphacts
