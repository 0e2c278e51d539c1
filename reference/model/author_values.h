// Holds what a case's author wrote down against what the reference computed.
#pragma once

#include "reference/model/prediction.h"

namespace alphacts {

// Throws InvalidCase if an `expect` lies outside the legal range, or a `sameAs` has nothing to be the same
// as.
void require_anchors_hold(const Case& test, const Prediction& prediction);

}  // namespace alphacts
