// Sorts many failures into a few faults, by the conditions that those need.
#pragma once

#include <functional>
#include <vector>

#include "reference/webgl/case.h"
#include "suite/record/result.h"
#include "suite/record/run_record.h"
#include "suite/workers/worker.h"

namespace alphacts {

struct UngroupedFailure {
  Result* result = nullptr;
  std::function<Case()> load_case;
  bool is_known = false;  // It may join a fault, and is not traced itself.
};

// The failures and crashes of a run of `cases`. Empty if so few are new that they can be read one by one.
std::vector<UngroupedFailure> failures_to_group(RunRecord& run, std::span<const CaseEntry> cases);

// Traces the shortest failure with the most common symptom, and gives that fault's title to every failure
// that meets its conditions, as its `cause`. Does the same with those that are left, for about `seconds` in
// all. Starts workers of its own.
void group_by_conditions(const WorkerOptions& options, std::vector<UngroupedFailure> failures,
                         double seconds);

}  // namespace alphacts
