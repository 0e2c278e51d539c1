// One variation of a failing case, and what it showed on the target.
#pragma once

#include <cstdint>

#include "suite/conditions/trace.h"
#include "suite/conditions/variations.h"
#include "suite/investigate/likeness.h"

namespace alphacts {

enum class Outcome : uint8_t {
  Fails,        // With the same symptom.
  Cured,        // It passes, though it asks for the same result and would have refused the wrong one.
  Passes,       // Perhaps only because the fault cannot be seen in it.
  SaysNothing,  // It was skipped, judged too little, or failed in another way.
};

struct Trial {
  Case test;
  Result result;
  Trace trace;
  Outcome outcome = Outcome::SaysNothing;
};

// Whether the variation is valid, and raises no more errors than `base`.
bool is_worth_trying(const Case& variation, const Case& base);

Outcome outcome_of(const Variation& variation, const Result& result, const Result& base);

}  // namespace alphacts
