// Tries known wrong behaviours against the pixels of a failure.
#pragma once

#include "reference/model/prediction.h"
#include "reference/webgl/observation.h"

namespace alphacts {

constexpr const char* kPrecisionOnly = "precision only: no value is more than 3 steps outside its range";

// The title of every behaviour that explains all pixels of the check at `step` and of the checks before it.
std::vector<std::string> explanations_for(const Case& test, size_t step, const Expectation& expectation,
                                          const Observation& observation);

}  // namespace alphacts
