// The errors that WebGL raises. A step that raises one has no other effect.
#pragma once

#include "reference/model/context/prediction.h"
#include "reference/model/context/state.h"

namespace alphacts {

// `step` must have passed require_valid.
std::optional<PredictedError> error_of(const Step& step, const Case& test, const State& state);

}  // namespace alphacts
