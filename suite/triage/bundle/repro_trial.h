// Runs a reproducer before it is handed to anyone.
#pragma once

#include <string>
#include <vector>

#include "suite/triage/reduce/reduce.h"
#include "suite/workers/worker.h"

namespace alphacts {

struct ReproTrial {
  bool shows_fault = false;
  std::string verdict;  // "the reproducer shows the fault", or why that is not known.
  std::string output;
  // What a browser wrote to its console or its log about WebGL or a crash. A driver's are part of `output`.
  std::vector<std::string> messages;
  bool could_start = true;  // If not, `verdict` is about this machine and says nothing of the reproducer.
};

ReproTrial try_reproducer(const WorkerOptions& options, const FailingCase& failing, const Path& file);

}  // namespace alphacts
