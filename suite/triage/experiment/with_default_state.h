// Steps that are put into a case, and must do their work whatever state the case has set. Each function turns
// some state off for `work`, and puts it back afterwards.
#pragma once

#include <vector>

#include "reference/model/context/state.h"
#include "reference/webgl/step.h"

namespace alphacts {

// Nothing keeps it from any pixel, as the harness has it for its own calls.
std::vector<Step> unhindered(const State& state, std::vector<Step> work);

// The least that lets a clear reach every pixel.
std::vector<Step> unscissored(const State& state, std::vector<Step> work);

std::vector<Step> unmasked(const State& state, std::vector<Step> work);

// A draw's colour replaces every sample.
std::vector<Step> unblended(const State& state, std::vector<Step> work);

}  // namespace alphacts
