// From a failing case to a reduced one and its conditions.
#pragma once

#include <vector>

#include "suite/triage/experiment/experiment.h"

namespace alphacts {

struct TracedFault {
  FailingCase reduced;
  bool recurs = true;  // In a fresh process.
  Experiment experiment;
  std::vector<FailingCase> other_failures;  // As in a Reduction.
};

// The conditions that are found must hold in the less reduced case too. If they do not, the reducer has left
// the fault: that case is used instead, and the smallest becomes a other. Starts workers of its own.
// `seconds` is for each reduction and each experiment.
TracedFault trace_fault(const WorkerOptions& options, const FailingCase& original, double seconds);

// The first of the other_failures that turns out to be a fault of its own.
std::optional<TracedFault> trace_second_fault(const WorkerOptions& options, const TracedFault& first,
                                              double seconds);

}  // namespace alphacts
