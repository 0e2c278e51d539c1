// Random sequences of legal steps.
#pragma once

#include "reference/model/prediction.h"

namespace alphacts {

// The same seed and index give the same case on every machine. It is valid and raises no error.
Case random_case(uint64_t seed, uint64_t index);

// Whether more than half of a check's values have a range wider than an eighth of the scale, so that it
// could miss even a gross fault.
bool is_too_wide(const Expectation& expectation);

}  // namespace alphacts
