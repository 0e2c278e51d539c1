// One variation of a failing case, and what it showed on the target.
#pragma once

#include <cstdint>

#include "suite/triage/experiment/trace.h"
#include "suite/triage/experiment/variations.h"
#include "suite/triage/reduce/likeness.h"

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
  bool is_decisive = false;  // As its variation is.
};

// Whether the variation is valid, and raises no more errors than `base`.
bool is_worth_trying(const Case& variation, const Case& base);

// Whether the variation is due an error by a rule that `base` does not break. If the fault is a missing
// error, such a variation passes for a reason of its own.
bool errs_by_another_rule(const Case& variation, const Case& base);

// Whether the failing read left its memory as it was.
bool wrote_nothing(const Result& result);

// Whether `other` has a wrong colour where `base` has only a wrong alpha, or the other way round.
bool spreads_to_other_channels(const Result& base, const Result& other);

Outcome outcome_of(const Variation& variation, const Result& result, const Result& base);

}  // namespace alphacts
