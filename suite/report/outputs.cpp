#include "suite/report/outputs.h"

#include <fmt/core.h>

#include <deque>
#include <future>

#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/report/failure_text.h"
#include "suite/report/junit.h"

namespace alphacts {
namespace {

// deqp-runner passes over lines that start with "#", so the target can be recorded without breaking its
// format.
void write_results_csv(const RunRecord& run, const Sink& sink) {
  const TargetInfo& target = run.target;
  const std::string about =
      fmt::format("target: {}; renderer: {}; version: {}; os: {}; tool: {}", target.name, target.renderer,
                  target.version, target.os, tool_version());
  sink("# " + replace_all(replace_all(printable(about), "\n", " "), ",", "") + "\n");
  for (const Result& result : run.results)
    sink(fmt::format("{},{},{:.6f}\n", result.name, status_text(result), result.seconds));
}

void write_failures_csv(const RunRecord& run, const Sink& sink) {
  for (const Result& result : run.results) {
    // The row that would excuse a new Warn says Warn.
    const bool is_new_warning = result.status == Status::Fail && result.observed == Status::Warn;
    if (is_red(result.status))
      sink(fmt::format("{},{}\n", result.name, is_new_warning ? "Warn" : status_text(result)));
    // As a comment, so that the file still serves as a baseline.
    if (is_flake(result)) sink(fmt::format("# {}: {}\n", result.name, printable(summary_of(result))));
  }
}

}  // namespace

void write_outputs(const Path& folder, const ReportedRun& run, const RuleCatalogue& rules,
                   ResultsJson results_json) {
  make_folder(folder);
  std::deque<AtomicFile> files;
  const auto into = [&](const char* name) -> Sink {
    return [&file = files.emplace_back(folder / name)](std::string_view text) { file.write(text); };
  };
  // junit.xml takes as long as the others together.
  std::future<void> junit =
      std::async(std::launch::async | std::launch::deferred,
                 [&, sink = into(kJunitFile)] { write_junit(*run.record, rules, sink); });
  write_results_csv(*run.record, into(kResultsCsvFile));
  write_failures_csv(*run.record, into(kFailuresCsvFile));
  write_html_report({&run, 1}, rules, into(kReportFile));
  if (results_json == ResultsJson::Write)
    write_results_json(*run.record, run.results, into(kResultsJsonFile));
  junit.get();
  for (AtomicFile& file : files) file.finish();
  for (AtomicFile& file : files) file.commit();
}

}  // namespace alphacts
