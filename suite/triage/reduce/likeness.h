// Whether two failures could be one fault.
#pragma once

#include "reference/webgl/case.h"
#include "suite/record/result.h"

namespace alphacts {

struct FailingCase {
  Case test;
  Result result;
};

// The failure's step, or for a missing error the earlier one that should have raised it. Negative for a
// crash.
int step_at_fault(const Case& test, const Failure& failure);

// Whether both have the same status, and symptoms that differ at most in the size of the error.
bool has_same_symptom(const Result& original, const Result& other);

// Whether the variation is due an error by a rule that `base` does not break.
bool errs_by_another_rule(const Case& variation, const Case& base);

// Whether they also fail at the same kind of step and `via`, `other` is due no other error, and is no mere
// matter of rounding unless the original is.
bool fails_at_like_step(const FailingCase& original, const FailingCase& other);

// Whether, beyond that, `other` shares one of the original's explanations if that has any.
bool fails_alike(const FailingCase& original, const FailingCase& other);

// Whether the same value is legal in both wrong pixels, and yet clearly different ones were seen.
bool goes_wrong_differently(const Failure& original, const Failure& other);

}  // namespace alphacts
