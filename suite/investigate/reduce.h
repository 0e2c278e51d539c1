// Shrinks a failing case while it goes on failing in the same way.
#pragma once

#include <functional>

#include "reference/webgl/case.h"
#include "suite/record/result.h"

namespace alphacts {

struct FailingCase {
  Case test;
  Result result;
};

// Whether both have the same status, kind of failure, GL error and `via`. If the original has explanations,
// `other` must share at least one of them.
bool fails_alike(const FailingCase& original, const FailingCase& other);

// `run` gets only valid cases. No new attempt starts after `seconds`.
FailingCase reduce(const FailingCase& original, const std::function<Result(const Case&)>& run,
                   double seconds);

}  // namespace alphacts
