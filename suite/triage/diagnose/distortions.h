// Wrong behaviours that act on the finished picture, so that trying one needs no second prediction.
#pragma once

#include <set>

#include "reference/model/context/prediction.h"
#include "reference/webgl/observation.h"
#include "suite/record/diagnosis.h"

namespace alphacts {

// How far outside its range a value may lie and still count as a precision error. It is on the scale of the
// values read back, so for bytes it means 3/255.
constexpr float kNearMiss = 3;

// The distortions that fit the check at `step` and every earlier check with the same `via`.
std::set<Fault> fitting_distortions(const Case& test, size_t step, const Prediction& prediction,
                                    const Observation& observation);

}  // namespace alphacts
