// The one runner behind `alphacts run`, the dEQP mode and alphacts_gtest.
#pragma once

#include "suite/gate/gate.h"
#include "suite/gate/previous_run.h"
#include "suite/record/journal.h"
#include "suite/workers/pool.h"

namespace alphacts {

struct RunOptions {
  SelectionOptions selection;
  WorkerOptions worker;
  GateOptions gate;
  int jobs = 0;  // 0 for one on each core.
  bool fail_fast = false;
  // Once this many red cases have been confirmed in fresh processes, the rest stay red without a rerun.
  std::optional<size_t> rerun_limit;
  size_t max_flakes = 0;
  std::optional<double> trace_seconds;  // For finding the conditions of the red cases' faults.
  std::string output;
  std::string log_file;  // Where an adapter writes pictures, if it does.
  bool resume = false;
  std::string program = "alphacts";  // For the commands that repeat a case.
};

class Runner {
 public:
  // Reads and checks every input. Throws InputError or OutputError.
  explicit Runner(const RunOptions& options);

  const std::vector<CaseEntry>& cases() const { return selection_.cases; }

  // Whether the baseline is in format 1, and this run will leave it so.
  bool has_lenient_baseline() const {
    return !gate_.baseline().lists_warnings() && !options_.gate.update_baseline;
  }

  // The files that the options name to be read.
  std::vector<Path> inputs() const;

  // Starts the target and, with an output folder, the journal. Throws SetupError.
  const TargetInfo& start();

  // For the adapters, whose callers see only single cases: the lack of a demanded feature throws SetupError.
  const TargetInfo& start_with_requirements_met();

  // Runs every case that has no result yet. `on_result` is called once for each case, including those resumed
  // from the journal, and is not called for reruns.
  void run_all(const std::function<void(const Result&)>& on_result);
  // Runs one case to its final result. The adapters can only fail cases, so what would be a problem of a
  // whole run makes this one a Fail: a skip for a demanded feature, or one flake too many.
  const Result& run_case(size_t index);
  // Whether some case has been run and none was judged, which makes a run red.
  bool has_judged_nothing() const;
  void check_leaks() { pool_.value().check_leaks(); }

  // Stops the workers, updates the baseline if asked to, compares with --previous and returns the record.
  RunRecord finish();
  // The same for a run that cannot go on. It is red, and the baseline is left alone.
  RunRecord finish_early(const std::string& cause);

 private:
  // Stops the workers and moves the results into the record. Returns how many cases have none.
  size_t collect_results();
  RunRecord gated_record();
  void resume_or_begin_journal();
  // Journals a new result, then adopts it.
  const Result& store(size_t index, Result result);
  // Makes `result` the case's current result, with its status from the gate and its details from the case
  // file.
  void adopt(size_t index, Result result);
  void sort_out_rules(const CaseEntry& entry, Result& result) const;
  bool needs_rerun(size_t index) const;
  void rerun_case(size_t index);
  void store_idle_deaths();
  void note_stale_baseline_entries();

  RunOptions options_;
  Library library_;
  RuleCatalogue rules_ = shipped_rules();
  Selection selection_;
  Gate gate_;
  std::optional<PreviousRun> previous_;
  std::optional<Journal> journal_;
  std::optional<Pool> pool_;
  RunRecord record_;
  std::vector<std::optional<Result>> results_;
  std::map<int, std::vector<size_t>> histories_;  // By worker process.
  size_t confirmed_ = 0;
  size_t flakes_ = 0;
  size_t pictures_ = 0;
  double started_ = seconds_now();
};

}  // namespace alphacts
