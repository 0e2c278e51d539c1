// All that a bug report is written from.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "suite/findings/findings.h"
#include "suite/triage/bundle/repro.h"
#include "suite/triage/bundle/repro_trial.h"
#include "suite/triage/experiment/experiment.h"

namespace alphacts {

struct OtherImplementation {
  TargetInfo target;
  std::string outcome;  // "passes", "fails in the same way" and the like.
};

// What was found out before any file is written.
struct BugFacts {
  TargetInfo target;
  std::string target_arguments;
  FailingCase reduced;  // It has its ancestor's name and rules.
  bool recurs = true;
  Experiment experiment;
  std::vector<OtherImplementation> others;
  const Finding* known = nullptr;
  std::string browser_name;  // As a finding spells it, if there is one.
  std::string second_fault;  // The title of another that was met on the way.

  // With the implementation's name in front.
  std::string title() const;
};

// The nearest variation that passes.
struct NearMiss {
  const Trial* trial = nullptr;
  Recording calls;
};

// What the bundle's own files add.
struct BundleFacts {
  Recording calls;  // Those of the reproducer.
  Reproducer reproducer;
  ReproTrial trial;
  std::optional<NearMiss> near_miss;
  bool has_dead_calls = false;  // Then the near miss keeps its own too, so that the two can be compared.
};

}  // namespace alphacts
