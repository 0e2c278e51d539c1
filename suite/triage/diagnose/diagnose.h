// Tries known wrong behaviours against the pixels of a failure.
#pragma once

#include "reference/model/context/prediction.h"
#include "reference/webgl/observation.h"
#include "suite/record/diagnosis.h"

namespace alphacts {

// Every diagnosis that would give all the pixels of the check at `step` and of the checks before it, in the
// order of their titles.
std::vector<Diagnosis> explanations_for(const Case& test, size_t step, const Prediction& prediction,
                                        const Observation& observation);

}  // namespace alphacts
