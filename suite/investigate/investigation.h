// What a target is asked to do about one failure. Each function starts workers of its own.
#pragma once

#include "suite/investigate/reduce.h"
#include "suite/workers/worker.h"

namespace alphacts {

// The result is confirmed in a fresh process; failing that, `original` is returned.
FailingCase reduce_on_target(const WorkerOptions& options, const FailingCase& original, double seconds);

// As far as the target got.
Recording record_calls(const WorkerOptions& options, const Case& test);

// Throws SetupError if it cannot be built.
std::variant<Replay, Death> replay_reproducer(const WorkerOptions& options, const Path& file);

}  // namespace alphacts
