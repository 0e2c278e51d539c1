// Runs a red case again, to tell a failure from a flake and from a failure that other cases cause.
#pragma once

#include <span>

#include "suite/workers/pool.h"

namespace alphacts {

// `history` holds the cases that the same worker ran before this one, in order. Returns `first` with
// run_again set. It is marked flaky if its outcome recurs neither alone, nor in its group, nor after that
// history. Its group is cut down to the cases that the outcome needs.
Result rerun(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index, Result first,
             std::span<const size_t> history);

// For a result that carries the death of its group. Runs the group again in a fresh process, by itself and
// then after `history`, which the dead worker ran. If the worker dies again, that becomes the case's own
// outcome.
Result rerun_after_group_death(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index,
                               Result first, std::span<const size_t> history);

}  // namespace alphacts
