// One failure often fits several diagnoses by chance. This picks among them by looking at all failures of a
// run.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "suite/record/diagnosis.h"

namespace alphacts {

// A case with wrong pixels.
struct ExplainedFailure {
  std::string family;  // The name that the cases of its file share.
  std::span<const Diagnosis> explanations;
};

// For each failure, its diagnosis, or nothing if the evidence does not single one out.
std::vector<std::optional<Diagnosis>> choose_diagnoses(const std::vector<ExplainedFailure>& failures);

}  // namespace alphacts
