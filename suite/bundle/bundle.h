// The folder that `alphacts bug` writes.
#pragma once

#include <string>

#include "suite/bundle/bug_report.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Writes the reduced case, its pictures, a reproducer and report.md. The reproducer is tried on the target,
// and what came of that is returned. Throws OutputError or SetupError.
std::string write_bundle(const Path& folder, const BugFacts& facts, const WorkerOptions& options);

}  // namespace alphacts
