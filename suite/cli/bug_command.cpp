#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/unicode.h"
#include "suite/cli/commands.h"
#include "suite/cli/known_targets.h"
#include "suite/triage/bundle/bundle.h"
#include "suite/triage/bundle/bundle_folder.h"
#include "suite/triage/bundle/other_implementations.h"
#include "suite/triage/experiment/traced_fault.h"
#include "suite/workers/fitting.h"

namespace alphacts {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSecondFolder = "second-fault";

// Each path is a results folder, or a folder of such folders.
std::vector<RunRecord> read_other_runs(const std::vector<std::string>& paths) {
  std::vector<RunRecord> runs;
  for (const Path path : paths) {
    std::error_code ignored;
    std::set<Path> inner;
    for (const auto& entry : fs::directory_iterator(path, ignored)) {
      if (fs::exists(entry.path() / kResultsJsonFile, ignored)) inner.insert(entry.path());
    }
    if (inner.empty() || fs::exists(path / kResultsJsonFile, ignored)) inner.insert(path);
    for (const Path& folder : inner) runs.push_back(read_results_json(folder));
  }
  return merge_shards(std::move(runs));
}

// The installed ones that start without options, or those that were named.
std::vector<TargetKind> kinds_to_compare(const std::vector<std::string>& names) {
  std::vector<TargetKind> kinds;
  for (const std::string& name : names.empty() ? target_names() : names) {
    if (name == "none") continue;
    TargetKind kind = target_kind_named(name);
    if (kind.single_session && !names.empty())
      throw InputError(
          fmt::format("--compare: the target {} needs options of its own; use --results for it", name));
    if (!kind.single_session) kinds.push_back(std::move(kind));
  }
  // The system's EGL is listed under its driver's name if it is one of the others.
  std::stable_partition(kinds.begin(), kinds.end(),
                        [](const TargetKind& kind) { return kind.name != kDefaultTarget; });
  return kinds;
}

void say(const std::string& line) {
  fmt::print("{}\n", printable(line));
  std::fflush(stdout);
}

// Returns whether the reproducer shows the fault.
bool write_one(const Path& folder, const BugFacts& facts, const WorkerOptions& options) {
  say(facts.title());
  const ReproTrial trial = write_bundle(folder, facts, options);
  say(fmt::format("{}\n{}\nwrote {}", trial.verdict, trial.output, (folder / "report.md").string()));
  return trial.shows_fault;
}

// What the command line asks to compare the target with.
struct Comparisons {
  std::vector<TargetKind> kinds;
  std::vector<RunRecord> earlier_runs;
};

// Returns whether the first reproducer shows its fault.
bool write_bundles(const BugOptions& options, const TargetInfo& target, const FailingCase& original,
                   const Comparisons& comparisons) {
  const auto facts_about = [&](const TracedFault& fault) {
    BugFacts facts{target, options.worker.arguments(), fault.reduced, fault.recurs, fault.experiment};
    facts.others = try_others(comparisons.kinds, facts, options.worker);
    return facts;
  };
  const TracedFault fault = trace_fault(options.worker, original, options.reduce_seconds);
  const Case& reduced = fault.reduced.test;
  say(fmt::format("from {} steps at {} by {} to {} at {} by {}", original.test.steps.size(),
                  original.test.size.width, original.test.size.height, reduced.steps.size(),
                  reduced.size.width, reduced.size.height));
  BugFacts facts = facts_about(fault);
  facts.known = FindingMatcher(target).find(original.result);
  if (fault.experiment.platform.is_web && facts.known != nullptr && facts.known->target == target.name)
    facts.browser_name = facts.known->implementation;
  std::ranges::copy(look_up_others(comparisons.earlier_runs, original.test.name),
                    std::back_inserter(facts.others));
  std::optional<BugFacts> second;
  if (const auto other_fault = trace_second_fault(options.worker, fault, options.reduce_seconds)) {
    second = facts_about(*other_fault);
    second->browser_name = facts.browser_name;
    facts.second_fault = second->title();
  }

  const Path folder = options.output;
  remove_bundle(folder);
  remove_bundle(folder / kSecondFolder);
  const bool shows_fault = write_one(folder, facts, options.worker);
  if (second) {
    say("\nreducing also met another fault");
    write_one(folder / kSecondFolder, *second, options.worker);
  }
  return shows_fault;
}

}  // namespace

int bug_command(BugOptions options) {
  const CaseEntry entry = options.which.resolve(options.output);
  for (const char* own_case : {"case.json", "passing.json"}) {
    const Path& file = entry.file->path();
    if (is_same_file(file, Path(options.output) / own_case) ||
        is_same_file(file, Path(options.output) / kSecondFolder / own_case))
      throw InputError(file.string() +
                       ": the bundle would replace the case that it is made from; choose another --output");
  }
  require_replaceable_bundle(options.output);
  require_replaceable_bundle(Path(options.output) / kSecondFolder);
  const Comparisons comparisons{kinds_to_compare(options.compare), read_other_runs(options.results)};
  FailingCase original{entry.file->load(entry.combination), {}};
  TargetInfo target;
  {
    Pool pool(options.worker, 1);
    target = pool.start(1);
    set_precision(original.test, target);
    original.result = pool.run_one(&original.test);
  }
  if (needed_allowance(original.result)) {
    say(fmt::format("{} is only a Warn on {}; going on as with --strict", entry.name, target.name));
    options.worker.grading = Grading::Strict;
    return bug_command(options);
  }
  if (!original.result.failure) {
    const std::string& why = original.result.message;
    say(fmt::format("{} {} on {}, so there is nothing to report{}", entry.name,
                    original.result.observed == Status::Pass ? "passes" : "does not fail", target.name,
                    why.empty() ? "" : ": " + why));
    return kNothingToReport;
  }
  say(fmt::format("{}: {} on {}; reducing", entry.name, name_of(original.result.observed), target.name));
  make_folder(options.output);
  return write_bundles(options, target, original, comparisons) ? kGreen : kFaultNotReproduced;
}

}  // namespace alphacts
