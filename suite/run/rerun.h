// Runs a red case again, to tell a failure from a flake and from a failure that other cases cause.
#pragma once

#include "suite/workers/pool.h"

namespace alphacts {

// `history` is what the same process had run before the case, in order. Returns `first` with run_again set,
// and with flaky set if the outcome cannot be had again, alone or after the same history.
Result second_opinion(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index,
                      Result first, std::span<const size_t> history);

}  // namespace alphacts
