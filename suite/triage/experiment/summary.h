// What an experiment has to tell a reader, apart from the title.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "suite/triage/experiment/experiment.h"

namespace alphacts {

// One thing that was varied.
struct VariedFact {
  Fact fact;  // As it is in the reduced case.
  bool is_needed = false;
  std::set<std::string> fails_with;
  std::set<std::string> passes_with;  // Only for one that is needed.
};

// Those that are needed come first.
std::vector<VariedFact> varied_facts(const Experiment& experiment);

// The passing trials that lack just one condition, nearest to the reduced case first. Workarounds come before
// the others.
std::vector<const Trial*> near_misses(const Experiment& experiment);

// Whether it should give all the same pixels as the reduced case, or no error, and does.
bool is_workaround(const Trial& near_miss, const Experiment& experiment);

// The condition that such a trial lacks, and the value that it has instead.
std::pair<Fact, std::string> lacking_condition(const Trial& near_miss, const Trigger& trigger);

}  // namespace alphacts
