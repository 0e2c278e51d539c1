// Tries known wrong behaviours against the pixels of a failure.
#pragma once

#include "reference/model/prediction.h"
#include "reference/webgl/observation.h"

namespace alphacts {

constexpr const char* kPrecisionOnly = "precision only: no value is more than 3 steps outside its range";

// The title of every behaviour that explains all pixels of the check at `step` and of the checks before it.
std::vector<std::string> explanations_for(const Case& test, size_t step, const Prediction& prediction,
                                          const Observation& observation);

// Whether a behaviour says how the picture differs, but not at which stage.
bool is_merely_descriptive(std::string_view title);

// In an alpha slot, several factors are one and the same. This gives the title that names the alpha one.
std::string as_seen_in_alpha(const std::string& title);

}  // namespace alphacts
