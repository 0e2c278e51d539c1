// Turns what a target did into a red or green status, using the baseline and the skips and flakes lists.
#pragma once

#include "harness/target/target.h"
#include "suite/gate/baseline.h"
#include "suite/gate/feature_gate.h"
#include "suite/gate/pattern_list.h"
#include "suite/record/run_record.h"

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
  // The baseline, and the skips and flakes lists with those that they include.
  std::vector<Path> files() const;
  const FeatureGate& features() const { return features_; }
  std::optional<Status> expected(const std::string& name) const;

  // A result for a case that the skips list keeps from running.
  std::optional<Result> skip(const std::string& name) const;
  Status status_of(const Result& result) const;
  // Sets the result's status, and completes its message: with a worker's stray death, and with how it
  // differs from its baseline row. Call it once.
  void apply(Result& result) const;

  // Call it once the target has started. Throws SetupError for another renderer than --expect-renderer, and
  // InputError for a bad line of flakes in the baseline.
  void meet(const TargetInfo& target);

  // What the user should know about how the baseline was applied.
  std::vector<std::string> notes(const TargetInfo& target) const;

  // Rewrites the baseline file to match `run`, unless that was broken or lacked a demanded feature. Returns a
  // note that says which. Throws OutputError.
  std::string update_baseline(const RunRecord& run);

 private:
  const Baseline::Entry* entry_of(const std::string& name) const;
  // Whether it fails otherwise than its row records.
  bool has_changed(const Result& result) const;
  bool is_new_warning(const Result& result) const;
  Baseline::Changes changes_for(const std::vector<Result>& results) const;

  GateOptions options_;
  FeatureGate features_;
  Baseline baseline_;
  bool is_for_other_renderer_ = false;
  PatternList skips_;
  PatternList flakes_;
};

}  // namespace alphacts
