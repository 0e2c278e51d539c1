// Runs a reproducer before it is handed to anyone.
#pragma once

#include <string>

#include "suite/investigate/reduce.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Says in its first line whether the reproducer in `file` shows the fault, and then what it printed.
std::string try_reproducer(const WorkerOptions& options, const FailingCase& failing, const Path& file);

}  // namespace alphacts
