// After a worker dies in a group, each of its cases runs alone. This holds back their results until it is
// known whether one of them causes the death, so that the death is recorded either way.
#pragma once

#include <utility>
#include <vector>

#include "suite/record/result.h"

namespace alphacts {

class CrashIsolation {
 public:
  // `suspects` are indices of cases.
  CrashIsolation(std::vector<size_t> suspects, Death death)
      : suspects_(std::move(suspects)), death_(std::move(death)) {}

  bool awaits(size_t index) const;
  void add(size_t index, Result alone) { results_.emplace_back(index, std::move(alone)); }
  bool is_complete() const { return results_.size() == suspects_.size(); }

  // If no case died alone, one of the results carries the death and the group: a Pass, if there is one.
  std::vector<std::pair<size_t, Result>> conclude() &&;

 private:
  std::vector<size_t> suspects_;
  Death death_;
  std::vector<std::pair<size_t, Result>> results_;
};

}  // namespace alphacts
