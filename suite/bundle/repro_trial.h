// Runs a reproducer before it is handed to anyone.
#pragma once

#include <string>

#include "suite/investigate/reduce.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Runs the reproducer in `file`. The first line of the returned text says whether it shows the fault, and the
// rest is its output.
std::string try_reproducer(const WorkerOptions& options, const FailingCase& failing, const Path& file);

}  // namespace alphacts
