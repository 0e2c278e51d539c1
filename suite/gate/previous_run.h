// The run that --previous names, and what has changed for the worse since.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "suite/gate/gate.h"
#include "suite/record/run_record.h"
#include "suite/select/library.h"

namespace alphacts {

class PreviousRun {
 public:
  // Throws InputError.
  PreviousRun(const std::string& path, const Gate& gate);

  // Makes a case Missing if it passed there and is now skipped or gone, and a Fail if it is now a Warn. Notes
  // each known failure that now fails in another way. `filters` are those that chose the run's cases.
  void compare(RunRecord& run, const Library& library, const std::vector<std::string>& filters) const;

 private:
  void mark_missing(RunRecord& run, const Library& library, const std::vector<std::string>& filters) const;
  void note_changed_failures(RunRecord& run) const;
  void fail_new_warnings(RunRecord& run) const;

  std::string path_;
  Tier tier_;
  std::vector<std::string> passed_;  // With or without a Warn.
  std::vector<std::string> passed_without_warning_;
  std::vector<Result> failed_;
};

}  // namespace alphacts
