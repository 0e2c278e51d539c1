// The legal results of each kind of check.
#pragma once

#include "reference/model/context/prediction.h"
#include "reference/model/context/state.h"

namespace alphacts {

// For any check but getError. The canvas of a `page` check must have been presented already.
Expectation observe(const Check& check, const Case& test, const State& state);

}  // namespace alphacts
