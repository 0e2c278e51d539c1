// Results written down as they come, so that an interrupted run can be finished.
#pragma once

#include "suite/record/run_record.h"

namespace alphacts {

class Journal {
 public:
  // Takes the folder for this run alone, and changes nothing in it yet. Throws OutputError.
  explicit Journal(const Path& folder);

  // Passes on the results so far, in order; a later one replaces an earlier one of the same name. False if
  // there is no journal. Throws InputError if it belongs to another target or selection than `run`.
  bool resume(const RunRecord& run, const std::function<void(Result)>& on_result);

  // These throw OutputError.
  void begin(const RunRecord& run);
  void append(const Result& result);

 private:
  void write(const std::string& line);
  void cut_to(size_t bytes);
  void require_written(bool success) const;

  Path path_;
  Descriptor file_;
};

}  // namespace alphacts
