// The commands of alphacts. Each returns its exit code, or throws an error that with_exit_code() turns into
// an exit code.
#pragma once

#include "suite/run/runner.h"

namespace alphacts {

enum ExitCode : int {
  kGreen = 0,
  kRed = 1,
  kBadInput = 2,
  kNoTarget = 3,
  // Of `bug`.
  kNothingToReport = 1,
  kFaultNotReproduced = 4,
};

// Runs `command`. If it throws InputError, OutputError or SetupError, prints the error and returns the
// matching exit code. An interruption ends the process.
int with_exit_code(const std::function<int()>& command);

// Makes malloc keep freed memory for reuse. Call it at program start; worker processes inherit the setting.
void tune_allocator();

// One case, by name or as a file. `filters` pick one from a file with axes.
struct CaseArgument {
  std::string name_or_file;
  std::vector<std::string> filters;
  std::vector<std::string> allowed_folders;

  // `output` is where the command writes, if it does. Throws InputError unless exactly one case is meant.
  CaseEntry resolve(const std::string& output) const;
};

struct ExplainOptions {
  CaseArgument which;
  std::optional<Point> at;
  std::string output;
};

struct BugOptions {
  CaseArgument which;
  WorkerOptions worker;
  std::string output;
  std::vector<std::string> results;
  std::vector<std::string> compare;  // Targets, or "none". Empty for all that are installed.
  double reduce_seconds = 120;
};

struct FuzzOptions {
  WorkerOptions worker;
  int jobs = 0;
  uint64_t seed = 1;
  double seconds = 60;
  std::optional<uint64_t> count;
  double reduce_seconds = 120;
  std::string output = "fuzz-findings";
};

enum class ExportFormat : uint32_t { Khronos, Wpt };

template <>
std::span<const Named<ExportFormat>> all_named();

int run_command(const RunOptions& options);
// `options.output` is the folder for all runs, or empty for one that is named after the time.
int survey_command(const RunOptions& options);
int list_command(const SelectionOptions& options);
// `options.paths` may hold folders of results too.
int coverage_command(SelectionOptions options, bool all_gaps);
int export_command(const SelectionOptions& options, const std::vector<std::string>& skips_files,
                   ExportFormat format, const std::string& output);
int validate_command(const std::vector<std::string>& paths);
int rules_command(const std::vector<std::string>& ids, bool with_cases);
int targets_command(const WorkerOptions& options, const std::vector<std::string>& names);
int explain_command(const ExplainOptions& options);
int report_command(const std::vector<std::string>& folders, const std::string& output);
int bug_command(BugOptions options);
int fuzz_command(const FuzzOptions& options);

// `arguments` are the --deqp-* ones.
int deqp_command(const std::vector<std::string>& arguments, RunOptions options);

}  // namespace alphacts
