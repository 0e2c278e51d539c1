// The inside of a worker process: it opens the target, then answers requests, one JSON line each.
//
//   {"run": [CASE, ...]}                  a result line for each; a CASE is an index, or {"name", "text"}
//   {"record": CASE}                      {"recording": ...} any number of times, then {"done": true}
//   {"replay": FILE, "seconds": N}        {"replayed": ...}, then {"done": true}
//
// Between {"clock": false} and {"clock": true} it is not the target that takes the time.
// It starts with {"ready": TARGET}. At any time it may end with {"lost"}, {"setup"} or {"input"}, whose value
// is the message of a TargetLost, SetupError or InputError.
#pragma once

#include "harness/case/case_file.h"
#include "harness/target/target_choice.h"

namespace alphacts {

void worker_main(const Descriptor& channel, const Path& scratch, const TargetChoice& choice,
                 std::span<const CaseEntry> entries);

}  // namespace alphacts
