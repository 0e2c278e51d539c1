// The inside of a worker process. It opens the target, then answers the requests of protocol.h until
// `channel` closes.
#pragma once

#include <span>

#include "harness/case/case_file.h"
#include "harness/target/target_choice.h"
#include "suite/judge/judge.h"

namespace alphacts {

void worker_main(const Descriptor& channel, const Path& scratch, const TargetChoice& choice, Grading grading,
                 std::span<const CaseEntry> entries);

}  // namespace alphacts
