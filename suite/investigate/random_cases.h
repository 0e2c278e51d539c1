// Random sequences of legal steps.
#pragma once
#include <cstdint>

#include "reference/webgl/case.h"

namespace alphacts {

// The same seed and index give the same case on every machine. It is valid and raises no error.
Case random_case(uint64_t seed, uint64_t index);

}  // namespace alphacts
