// Turns what a target did into a red or green status, using the baseline and the skips and flakes lists.
#pragma once

#include "harness/target/target.h"
#include "suite/gate/baseline.h"
#include "suite/gate/feature_gate.h"
#include "suite/gate/pattern_list.h"
#include "suite/record/result.h"

namespace alphacts {

struct GateOptions {
  std::string baseline;
  bool update_baseline = false;
  std::vector<std::string> skips;
  std::vector<std::string> flakes;
  std::string previous;  // An earlier results.json, or its folder.
  std::string expect_renderer;
  FeatureOptions features;
};

// The status of a case, given what was observed and the status in its baseline row, if it has a row. The
// mapping is the same as deqp-runner's.
Status outcome(Status observed, std::optional<Status> baseline);

class Gate {
 public:
  // Throws InputError.
  Gate(const GateOptions& options, const TargetChoice& target);

  const Baseline& baseline() const { return baseline_; }
  const FeatureGate& features() const { return features_; }
  std::optional<Status> expected(const std::string& name) const;

  // A result for a case that the skips list keeps from running.
  std::optional<Result> skip(const std::string& name) const;
  Status status_of(const Result& result) const;
  // Sets the result's status, and completes its message: with a worker's stray death, and for an
  // UnexpectedImprovement with the baseline row to change or delete. Call it once.
  void apply(Result& result) const;

  // Throws SetupError.
  void require_renderer(const std::string& renderer) const;

  // Rewrites the baseline file to match `results`, and returns how many rows changed. Throws OutputError.
  size_t update_baseline(const std::vector<Result>& results);

 private:
  GateOptions options_;
  FeatureGate features_;
  Baseline baseline_;
  PatternList skips_;
  PatternList flakes_;
};

}  // namespace alphacts
