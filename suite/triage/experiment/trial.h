// One variation of a failing case, and what it showed on the target.
#pragma once

#include <cstdint>

#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/experiment/trace.h"
#include "suite/triage/reduce/likeness.h"

namespace alphacts {

enum class Outcome : uint8_t {
  Fails,         // With the same symptom.
  FaultGone,     // It passes, though it asks for the same result and would have refused the wrong one.
  Passes,        // Perhaps only because the fault cannot be seen in it.
  Inconclusive,  // It was skipped, judged too little, or failed in another way.
};

struct Trial {
  Case test;
  Result result;
  Trace trace;
  Outcome outcome = Outcome::Inconclusive;
};

// Whether the variation is valid, and raises no more errors than `base`.
bool is_worth_trying(const Case& variation, const Case& base);

// Whether `other` has a wrong colour where `base` has only a wrong alpha, or the other way round.
bool spreads_to_other_channels(const Result& base, const Result& other);

Outcome outcome_of(const Variation& variation, const Result& result, const Result& base);

}  // namespace alphacts
