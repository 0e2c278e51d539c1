// The folder that `alphacts bug` writes.
#pragma once

#include "suite/triage/bundle/bug_facts.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Writes the reduced case, its pictures, its conditions, a reproducer and report.md. Runs the reproducer on
// the target and returns how that went. Throws OutputError or SetupError.
ReproTrial write_bundle(const Path& path, const BugFacts& facts, const WorkerOptions& options);

}  // namespace alphacts
