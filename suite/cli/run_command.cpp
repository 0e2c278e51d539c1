// `run` and `report`, which end in the same summary and the same files.
#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/own_files.h"
#include "harness/system/unicode.h"
#include "suite/cli/commands.h"
#include "suite/report/ending.h"
#include "suite/report/outputs.h"
#include "suite/report/terminal.h"
#include "suite/triage/experiment/grouping.h"

namespace alphacts {
namespace {

int report_one_run(RunRecord& run, const std::string& output, ResultsJson results_json = ResultsJson::Write) {
  const RuleCatalogue rules = shipped_rules();
  if (output.empty()) {
    print_summary(run, find_causes(run), rules);
  } else {
    const ReportedRun reported(run.target.name, run);
    // The files come first, so that "GREEN" is never printed for a run whose results were lost.
    write_outputs(output, reported, rules, results_json);
    print_summary(run, reported.causes, rules);
    fmt::print("report: {}\n", (Path(output) / kReportFile).string());
  }
  return run.is_green() ? kGreen : kRed;
}

void suggest_resuming(const RunOptions& options) {
  std::fflush(stdout);
  if (!options.output.empty())
    std::fputs("the results so far are kept; the same command with --resume finishes the run\n", stderr);
}

// A target's name, numbered if several runs have it.
std::vector<std::string> labels_of(const std::vector<RunRecord>& runs) {
  std::vector<std::string> labels;
  for (const RunRecord& run : runs) {
    const auto same = [&](const RunRecord& other) { return other.target.name == run.target.name; };
    const bool shared = std::ranges::count_if(runs, same) > 1;
    labels.push_back(shared ? fmt::format("{} (run {})", run.target.name, labels.size() + 1)
                            : run.target.name);
  }
  return labels;
}

int compare_runs(std::vector<RunRecord>& runs, const Path& output) {
  const RuleCatalogue rules = shipped_rules();
  const std::vector<std::string> labels = labels_of(runs);
  std::vector<ReportedRun> reported;
  for (size_t i = 0; i < runs.size(); ++i) reported.emplace_back(labels[i], runs[i]);
  make_folder(output);
  std::error_code ignored;
  if (std::filesystem::exists(output / kResultsJsonFile, ignored)) {
    throw OutputError(output.string() +
                      ": this folder holds the results of one run; give the comparison its own");
  }
  require_replaceable(output / kReportFile, {kPageMark});
  AtomicFile page(output / kReportFile);
  write_html_report(reported, rules, [&](std::string_view text) { page.write(text); });
  page.commit();

  print_differences(runs, labels);
  for (const ReportedRun& run : reported) {
    fmt::print("\n");
    print_target(run.record->target);
    print_verdict(*run.record);
  }
  fmt::print("\nreport: {}\n", (output / kReportFile).string());
  return std::ranges::all_of(runs, &RunRecord::is_green) ? kGreen : kRed;
}

// The verdict is final, and its files are written first. Whatever ends the experiments leaves it as it is.
void trace_causes(const RunOptions& options, std::span<const CaseEntry> cases, RunRecord& run) {
  constexpr double kUsualSeconds = 60;
  // Experiments need many fresh sessions, and these two options ask for a quick end.
  const bool is_usual =
      !options.worker.target.kind.single_session && options.rerun_limit != 0U && !options.fail_fast;
  const double seconds = options.trace_seconds.value_or(is_usual ? kUsualSeconds : 0);
  if (seconds <= 0) return;
  std::vector<UngroupedFailure> failures = failures_to_group(run, cases);
  if (failures.empty()) return;
  const InterruptScope interrupts;

  if (!options.output.empty())
    write_outputs(options.output, ReportedRun(run.target.name, run), shipped_rules());
  fmt::print(
      "the run is red{}; tracing the causes for up to {} s, which Ctrl-C or --trace-time 0 leaves out\n",
      options.output.empty() ? "" : " and its results are saved", seconds);
  std::fflush(stdout);
  try {
    group_by_conditions(options.worker, std::move(failures), seconds);
  } catch (const Interrupted&) {
    run.notes.emplace_back("the causes were not all traced: it was interrupted");
  } catch (const std::exception& error) {
    run.notes.push_back(fmt::format("the causes were not all traced: {}", first_line(error.what())));
  }
}

int run_and_report(const RunOptions& options) {
  const TargetKind& kind = options.worker.target.kind;
  Runner runner(options);
  print_target(runner.start());
  if (runner.has_lenient_baseline()) {
    fmt::print(
        "note: {} is in format 1, so a new Warn, or another failure of a listed case, stays green; "
        "--update-baseline makes them red from then on\n",
        printable(options.gate.baseline));
  }
  try {
    Progress progress(runner.cases().size());
    runner.run_all([&](const Result& result) {
      progress.add(result);
      if (kind.settings.contains(TargetSetting::Visitor)) kind.show_status(progress.text());
    });
  } catch (const Interrupted&) {
    std::fputs("\n", stderr);
    suggest_resuming(options);
    throw;
  } catch (const SetupError& error) {
    RunRecord run = runner.finish_early(error.what());
    report_one_run(run, options.output);
    suggest_resuming(options);
    throw;
  }
  RunRecord run = runner.finish();
  kind.show_ending(ending_of(run, options.output));
  trace_causes(options, runner.cases(), run);
  return report_one_run(run, options.output);
}

}  // namespace

int run_command(const RunOptions& options) {
  const auto show_cause = [&](std::string_view cause) {
    options.worker.target.kind.show_ending(ending_without_verdict(cause, options.output));
  };
  try {
    return run_and_report(options);
  } catch (const Interrupted&) {
    show_cause("it was interrupted in the terminal");
    throw;
  } catch (const std::exception& error) {
    show_cause(first_line(error.what()));
    throw;
  }
}

int report_command(const std::vector<std::string>& folders, const std::string& output) {
  std::vector<RunRecord> records;
  Problems problems;
  bool is_in_place = false;
  for (const std::string& folder : folders) {
    is_in_place = is_same_file(results_json_at(folder), Path(output) / kResultsJsonFile);
    if (folders.size() > 1 && is_in_place)
      problems.add(folder + ": the report would replace this input; choose another --output");
    problems.attempt([&] { records.push_back(read_results_json(folder)); });
  }
  problems.raise();
  std::vector<RunRecord> runs = merge_shards(std::move(records));
  if (runs.size() > 1) return compare_runs(runs, output);
  require_replaceable_outputs(output, {});
  print_target(runs.front().target);
  return report_one_run(runs.front(), output, is_in_place ? ResultsJson::Keep : ResultsJson::Write);
}

}  // namespace alphacts
