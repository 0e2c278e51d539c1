// Results written down as they come, so that an interrupted run can be finished.
#pragma once

#include "suite/record/run_record.h"

namespace alphacts {

class Journal {
 public:
  // Locks the journal so that no other run can use the folder, but leaves earlier results in place. Throws
  // OutputError.
  explicit Journal(const Path& folder);

  // Calls `on_result` for each journalled result, in order. A later result replaces an earlier result of the
  // same name. Returns false if there is no journal. Throws InputError if the journal is from another
  // version, target, selection or grading than `run`.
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
