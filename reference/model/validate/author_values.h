// Checks the values that a case's author wrote against the reference. This catches mistakes both in cases and
// in the reference.
#pragma once

#include "reference/model/context/prediction.h"

namespace alphacts {

// Throws InvalidCase if an `expect` lies outside the legal range, or a `sameAs` or `notBelow` names no
// comparable check.
void require_author_values_hold(const Case& test, const Prediction& prediction);

}  // namespace alphacts
