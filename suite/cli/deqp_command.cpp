// alphacts as a dEQP binary: verdicts on standard output, details in a QPA log.
#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/leak_check.h"
#include "harness/system/own_files.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/cli/commands.h"
#include "suite/cli/deqp_arguments.h"
#include "suite/cli/known_targets.h"
#include "suite/report/failure_text.h"
#include "suite/report/qpa_log.h"

namespace alphacts {
namespace {

constexpr std::string_view kInfoGroup = "alpha.info.";

std::string_view deqp_status(Status status) {
  switch (status) {
    case Status::Pass:
    case Status::Crash:
    case Status::Timeout: return name_of(status);
    case Status::Skip: return "NotSupported";
    case Status::Warn:
    case Status::ExpectedFail:
    case Status::Flake:
    case Status::KnownFlake: return "QualityWarning";
    case Status::Fail:
    case Status::Missing:
    case Status::UnexpectedImprovement: break;
  }
  return "Fail";
}

// Visits each group once, just before its first case. `cases` are sorted.
template <class Visitor>
void walk_tree(const std::vector<CaseEntry>& cases, Visitor visit) {
  std::string previous = "alpha.";
  for (const CaseEntry& entry : cases) {
    for (size_t dot = 0; (dot = entry.name.find('.', dot + 1)) != std::string::npos;) {
      if (previous.compare(0, dot + 1, entry.name, 0, dot + 1) != 0)
        visit("GROUP", entry.name.substr(0, dot));
    }
    visit("TEST", entry.name);
    previous = entry.name;
  }
}

int list_cases(const DeqpRequest& request, const SelectionOptions& options) {
  if (request.run_mode != "stdout-caselist" && request.run_mode != "txt-caselist") {
    throw InputError("--deqp-runmode takes execute, stdout-caselist or txt-caselist");
  }
  std::string text;
  walk_tree(select_cases(Library(options.paths), options).cases,
            [&](const char* kind, const std::string& name) { text += fmt::format("{}: {}\n", kind, name); });
  if (request.run_mode == "stdout-caselist") {
    fmt::print("{}", text);
  } else {
    const Path file = request.export_file.empty() ? "alpha-cases.txt" : request.export_file;
    require_replaceable(file, {"GROUP: alpha.", "TEST: alpha."});
    write_file(file, text);
  }
  return kGreen;
}

// For each case, only the lines from begin_case() and end_case() go to standard output. Details stay in the
// log, because dEQP's runners would mistake a line of the same shape for a verdict.
void begin_case(const std::string& name) {
  fmt::print("\nTest case '{}'..\n", name);
  std::fflush(stdout);
}

void end_case(std::string_view word, std::string_view summary) {
  fmt::print("  {} ({})\n", word, printable(summary));
  std::fflush(stdout);
}

std::vector<std::string> info_texts(std::string_view topic, const TargetInfo& info) {
  if (topic == "renderer") return {info.renderer};
  if (topic == "version") return {info.version};
  if (topic == "vendor") return {info.vendor};
  if (topic != "extensions") throw InputError(fmt::format("no case matches {}{}", kInfoGroup, topic));
  return info.extensions;
}

void answer_probe(const std::vector<std::string>& names, const TargetInfo& info, QpaLog& log) {
  for (const std::string& name : names) {
    const std::vector<std::string> texts = info_texts(std::string_view(name).substr(kInfoGroup.size()), info);
    begin_case(name);
    log.add(name, "Pass", "Pass", texts, nullptr);
    end_case("Pass", "Pass");
  }
}

int run_cases(Runner& runner, const std::vector<std::string>& filters, QpaLog& log) {
  const RuleCatalogue rules = shipped_rules();
  bool green = true;
  for (size_t index = 0; index < runner.cases().size(); ++index) {
    begin_case(runner.cases()[index].name);
    const Result& result = runner.run_case(index);
    const std::string summary = result.message.empty() ? "Pass" : summary_of(result);
    std::vector<std::string> texts = result.unjudged;
    if (!result.message.empty()) texts.insert(texts.begin(), describe_result(result, rules));
    log.add(result.name, deqp_status(result.status), summary, texts,
            result.failure && result.failure->picture ? &*result.failure->picture : nullptr);
    end_case(deqp_status(result.status), result.message.empty() ? summary : summary_with_feature(result));
    green = green && !is_red(result.status);
  }
  // piglit asks for one case at a time, and takes any exit code but 0 for that case's failure.
  const bool names_one_case =
      filters == std::vector{runner.cases().front().name} && runner.cases().size() == 1;
  if (runner.has_judged_nothing() && !names_one_case) {
    fmt::print(stderr, "{}\n", kNothingWasJudged);
    return kRed;
  }
  return green ? kGreen : kRed;
}

}  // namespace

int deqp_command(const std::vector<std::string>& arguments, RunOptions options) {
  const DeqpRequest request = parse_deqp_arguments(arguments);
  std::vector<std::string> probes;
  for (const std::string& pattern : request.patterns) {
    if (pattern.starts_with(kInfoGroup)) {
      probes.push_back(pattern);
    } else {
      options.selection.filters.push_back(pattern);
    }
  }
  if (request.run_mode != "execute") return list_cases(request, options.selection);

  if (request.platform) options.worker.target.options.native.platform = *request.platform;
  check_target_options(options.worker.target);
  // deqp-runner and piglit repeat failures themselves.
  options.rerun_limit = options.rerun_limit.value_or(0);
  // deqp-runner looks for LeakSanitizer's report on standard error.
  const bool checks_leaks = has_leak_sanitizer();
  options.worker.verbose = options.worker.verbose || checks_leaks;
  options.log_file = request.log_file;
  std::optional<Runner> runner;
  if (probes.empty() || probes.size() < request.patterns.size()) runner.emplace(options);
  if (runner) require_no_input(request.log_file, runner->inputs());
  require_replaceable_log(request.log_file);
  const TargetInfo info =
      runner ? runner->start_with_requirements_met() : Worker(options.worker, {}).wait_until_ready();

  QpaLog log(request.log_file, info.name);
  fmt::print("dEQP Core {} starting..\n", replace_all(tool_version(), " ", "-"));
  answer_probe(probes, info, log);
  const int code = runner ? run_cases(*runner, options.selection.filters, log) : kGreen;
  if (runner && checks_leaks) runner->check_leaks();
  log.end();
  fmt::print("\nDONE!\n");
  return code;
}

}  // namespace alphacts
