// Which of a target's lacks make a run red.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/target/target_choice.h"
#include "suite/record/result.h"

namespace alphacts {

struct FeatureOptions {
  std::vector<std::string> required;         // --require
  std::vector<std::string> allowed_missing;  // --allow-missing
};

class FeatureGate {
 public:
  // Throws InputError for an unknown name.
  FeatureGate(const FeatureOptions& options, const TargetChoice& target);

  // Accepts lacks that a baseline records. --require still wins.
  void allow_missing(const std::set<std::string>& features);

  // Whether a run is red without the feature.
  bool demands(const std::string& feature) const;
  // Whether the options of this run do without it.
  bool is_waived(const std::string& feature) const { return waived_.contains(feature); }

  // The usual and the required features that the target lacks, by its probes or by the skips among `results`.
  // Those that the target's own options turn off count only if they are required.
  std::set<std::string> lacks(const TargetInfo& target, const std::vector<Result>& results) const;

  // One for each of those lacks that is demanded.
  std::vector<std::string> problems(const TargetInfo& target, const std::vector<Result>& results) const;
  std::string problem_of(const std::string& feature) const;

 private:
  std::set<std::string> required_;
  std::set<std::string> usual_;
  std::set<std::string> waived_;
  std::set<std::string> recorded_lacks_;
};

}  // namespace alphacts
