// Finds what a fault needs, by varying one thing at a time on the target.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "suite/triage/experiment/effect.h"
#include "suite/triage/experiment/trial.h"
#include "suite/workers/worker.h"

namespace alphacts {

struct Experiment {
  TargetPlatform platform;
  Trigger trigger;
  Effect effect;
  std::vector<Trial> trials;
  // Calls of other kinds that raised the same error under the same conditions.
  std::vector<Call> siblings;
  bool was_cut_short = false;

  // "glReadPixels from a 4-sample pbuffer raises GL_INVALID_OPERATION".
  std::string title() const;
  // Whether another failure has the symptom of a trial, and one of its calls meets the conditions.
  bool explains(const FailingCase& failing) const;
};

// `reduced` must come from the reducer. Starts workers of its own. No new trial starts after `seconds`.
Experiment experiment_on(const WorkerOptions& options, const FailingCase& reduced, double seconds);

}  // namespace alphacts
