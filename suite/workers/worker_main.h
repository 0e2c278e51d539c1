// The inside of a worker process. It opens the target, then answers the requests of protocol.h until
// `channel` closes.
#pragma once

#include <span>

#include "harness/case/case_file.h"
#include "harness/target/target_choice.h"
#include "suite/judge/judge.h"
#include "suite/record/diagnosis.h"

namespace alphacts {

using Explainer = std::vector<Diagnosis> (*)(const Case&, size_t step, const Prediction&, const Observation&);

void worker_main(const Descriptor& channel, const Path& scratch, const TargetChoice& choice, Grading grading,
                 Explainer explain, std::span<const CaseEntry> entries);

}  // namespace alphacts
