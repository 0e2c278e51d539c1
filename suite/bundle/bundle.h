// The folder that `alphacts bug` writes.
#pragma once

#include "suite/bundle/bug_facts.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Writes the reduced case, its pictures, its conditions, a reproducer and report.md. Runs the reproducer on
// the target and returns how that went. Throws OutputError or SetupError.
ReproTrial write_bundle(const Path& folder, const BugFacts& facts, const WorkerOptions& options);

// Removes a bundle's own files, which could be mistaken for part of a later bundle in that folder.
void remove_bundle(const Path& folder);

}  // namespace alphacts
