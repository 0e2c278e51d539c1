// Wrong behaviours that act on the finished picture, so that trying one needs no second prediction.
#pragma once

#include <set>

#include "reference/model/prediction.h"
#include "reference/webgl/observation.h"
#include "suite/diagnose/diagnosis.h"

namespace alphacts {

// How far outside its range a value may lie and still count as a matter of precision, on the scale that was
// read.
constexpr float kNearMiss = 3;

// Those that fit the check at `step`, and every earlier check by the same route.
std::set<Fault> fitting_distortions(const Case& test, size_t step, const Prediction& prediction,
                                    const Observation& observation);

}  // namespace alphacts
