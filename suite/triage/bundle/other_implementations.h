// What other implementations do with a failing case.
#pragma once

#include <vector>

#include "suite/record/run_record.h"
#include "suite/triage/bundle/bug_facts.h"

namespace alphacts {

// Runs the reduced case on each of `kinds` with its default options. Those that do not start, cannot run the
// case, or turn out to be an implementation that is already listed are left out.
std::vector<OtherImplementation> try_others(const std::vector<TargetKind>& kinds, const BugFacts& facts,
                                            const WorkerOptions& options);

// Looks the unreduced case up in earlier results.
std::vector<OtherImplementation> look_up_others(const std::vector<RunRecord>& runs, const std::string& name);

}  // namespace alphacts
