// A finished run, and its file results.json.
#pragma once

#include <functional>
#include <optional>

#include "harness/system/json.h"
#include "harness/target/target.h"
#include "suite/record/output_files.h"
#include "suite/record/result.h"
#include "suite/select/selection.h"

namespace alphacts {

constexpr int kResultsFormat = 1;

constexpr const char* kNothingWasJudged =
    "every case was skipped or allows any result, so nothing was judged";

struct RunRecord {
  TargetInfo target;
  std::string digest;  // Of the selection, over all shards.
  size_t selected = 0;
  Shard shard;
  std::vector<Result> results;        // Sorted by name.
  std::vector<std::string> problems;  // What makes the run red, other than its results.
  std::vector<std::string> notes;
  double seconds = 0;
  Timing timing;
  Tier tier = Tier::Standard;
  bool strict = false;
  std::optional<size_t> max_flakes;  // Over all shards. Absent if any number is accepted.

  // `problems`, and those that follow from the results as a whole.
  std::vector<std::string> all_problems() const;
  bool is_green() const;
};

// A run's results as JSON, one line each. Making them is the slow part of writing a run, so results.json and
// report.html share them.
using ResultLines = std::vector<std::string>;
ResultLines result_lines(const RunRecord& run);

// Writes the run's members into the object that `out` has open.
void write_record_members(const RunRecord& run, const ResultLines& results, JsonStream& out);
void write_results_json(const RunRecord& run, const ResultLines& results, const Sink& sink);

// These take the file or its folder.
Path results_json_at(const Path& file_or_folder);
// Throws InputError.
RunRecord read_results_json(const Path& file_or_folder);

// Puts the shards of each run together. A missing or repeated shard becomes a problem of that run.
std::vector<RunRecord> merge_shards(std::vector<RunRecord> records);

// "alphacts 1.2.3".
std::string tool_version();

void add_to(Timing& total, const Timing& part);

}  // namespace alphacts
