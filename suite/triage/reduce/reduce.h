// Shrinks a failing case while it goes on showing the same fault.
#pragma once

#include <functional>
#include <vector>

#include "suite/triage/reduce/likeness.h"

namespace alphacts {

struct Reduction {
  FailingCase smallest;
  // The smallest that an explanation of the original still fits. An explanation may fit by chance, so this
  // can be larger than it has to be, while `smallest` can be about another fault.
  FailingCase smallest_same_diagnosis;
  // Attempts that failed in some other way, one for each way. They may show a second fault.
  std::vector<FailingCase> other_failures;
  bool recurs = true;  // Whether `smallest` has failed again in a fresh process.
};

// A smaller case counts only if it fails at a like step, and if each setting whose removal cures the original
// is still there and still cures it. `run` gets only valid cases. No new attempt starts after `seconds`.
Reduction reduce(const FailingCase& original, const std::function<Result(const Case&)>& run, double seconds);

// Whether the reference accepts it, and it ends with a check.
bool is_runnable(const Case& test);

}  // namespace alphacts
