// Sorts many failures into a few faults, by the conditions that those need.
#pragma once

#include <functional>
#include <vector>

#include "reference/webgl/case.h"
#include "suite/record/result.h"
#include "suite/workers/worker.h"

namespace alphacts {

struct UngroupedFailure {
  Result* result = nullptr;
  std::function<Case()> load_case;
  bool is_known = false;  // It may join a fault, and is not traced itself.
};

// Traces the shortest failure with the most common symptom, and gives that fault's title to every failure
// that meets its conditions, as its `cause`. Does the same with those that are left, for about `seconds` in
// all. Starts workers of its own.
void group_by_conditions(const WorkerOptions& options, std::vector<UngroupedFailure> failures,
                         double seconds);

}  // namespace alphacts
