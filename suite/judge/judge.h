// From a prediction and an observation to a verdict.
#pragma once

#include "reference/model/prediction.h"
#include "reference/webgl/observation.h"
#include "suite/record/result.h"

namespace alphacts {

// Pass, Fail, Skip, or Warn if nothing could be judged.
Result judge(const Case& test, const Prediction& prediction, const Observation& observation);

// A failure that says no more yet than what the case is.
std::shared_ptr<Failure> new_failure(const Case& test, FailureKind kind, int step);

}  // namespace alphacts
