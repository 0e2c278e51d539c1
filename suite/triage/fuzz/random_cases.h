// Random sequences of legal steps.
#pragma once
#include <cstdint>

#include "reference/webgl/case.h"

namespace alphacts {

// Any target but a browser would skip a case at its first source, export or resize.
enum class RandomSteps : bool { ForAnyTarget, ForBrowsers };

// The same seed and index give the same case on every machine. It is valid and raises no error.
Case random_case(uint64_t seed, uint64_t index, RandomSteps steps = RandomSteps::ForAnyTarget);

}  // namespace alphacts
