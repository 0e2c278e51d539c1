// From what a target did to whether CI is green.
#pragma once

#include "suite/gate/baseline.h"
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
};

// The status of a case that did `observed` and has `baseline` as its row, if any. This is deqp-runner's
// table.
Status outcome(Status observed, std::optional<Status> baseline);

class Gate {
 public:
  // Throws InputError.
  explicit Gate(const GateOptions& options);

  const Baseline& baseline() const { return baseline_; }
  std::optional<Status> expected(const std::string& name) const;

  // A result for a case that the skips list keeps from running.
  std::optional<Result> skip(const std::string& name) const;
  Status status_of(const Result& result) const;
  // Sets the status, and tells how to bring the baseline in line with an improvement.
  void apply(Result& result) const;

  // Throws SetupError.
  void require_renderer(const std::string& renderer) const;

  // Rewrites the baseline file to match `results`, and returns how many rows changed. Throws OutputError.
  size_t update_baseline(const std::vector<Result>& results);

 private:
  GateOptions options_;
  Baseline baseline_;
  PatternList skips_;
  PatternList flakes_;
};

}  // namespace alphacts
