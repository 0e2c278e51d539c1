// The folder that `alphacts bug` writes.
#pragma once

#include <string>

#include "suite/bundle/bug_report.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Writes the reduced case, its pictures, a reproducer and report.md. Runs the reproducer on the target and
// returns the outcome as text. Throws OutputError or SetupError.
std::string write_bundle(const Path& folder, const BugFacts& facts, const WorkerOptions& options);

}  // namespace alphacts
