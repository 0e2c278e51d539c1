#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/unicode.h"
#include "suite/bundle/bundle.h"
#include "suite/cli/commands.h"
#include "suite/investigate/reduce_on_target.h"

namespace alphacts {
namespace {

namespace fs = std::filesystem;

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

// A reduced case fits more diagnoses by chance, and the original may mix the fault with others. So a
// diagnosis is named only if it is the only one that fits both cases.
std::optional<Diagnosis> diagnosis_of(const Result& original, const Result& reduced) {
  std::vector<Diagnosis> common = original.explanations;
  std::erase_if(common, [&](const Diagnosis& diagnosis) {
    return std::ranges::count(reduced.explanations, diagnosis) == 0;
  });
  if (common.size() != 1) return {};
  return common.front();
}

}  // namespace

int bug_command(BugOptions options) {
  const CaseEntry entry = options.which.resolve();
  const Path own_case = Path(options.output) / "case.json";
  if (is_same_file(entry.file->path(), own_case)) {
    throw InputError(own_case.string() +
                     ": the bundle would replace the case that it is made from; choose another --output");
  }
  BugFacts facts{.target_arguments = options.worker.arguments(), .others = read_other_runs(options.results)};
  FailingCase original{entry.file->load(entry.combination), {}};
  {
    Pool pool(options.worker, 1);
    facts.target = pool.start(1);
    original.result = pool.run_one(&original.test);
  }
  if (original.result.observed == Status::Warn && !original.result.allowances.empty()) {
    fmt::print("{} is only a Warn on {}; going on as with --strict\n", entry.name, facts.target.name);
    options.worker.grading = Grading::Strict;
    return bug_command(options);
  }
  if (!original.result.failure) {
    const std::string& why = original.result.message;
    fmt::print("{} {} on {}, so there is nothing to report{}\n", entry.name,
               original.result.observed == Status::Pass ? "passes" : "does not fail", facts.target.name,
               why.empty() ? "" : ": " + printable(why));
    return kGreen;
  }
  fmt::print("{}: {} on {}; reducing\n", entry.name, name_of(original.result.observed), facts.target.name);
  std::fflush(stdout);
  make_folder(options.output);

  facts.reduced = reduce_on_target(options.worker, original, options.reduce_seconds).cautious;
  facts.reduced.result.diagnosis = diagnosis_of(original.result, facts.reduced.result);
  const Case& reduced = facts.reduced.test;
  fmt::print("from {} steps at {} by {} to {} at {} by {}\n", original.test.steps.size(),
             original.test.size.width, original.test.size.height, reduced.steps.size(), reduced.size.width,
             reduced.size.height);
  const std::string trial = write_bundle(options.output, facts, options.worker);
  fmt::print("{}\nwrote {}\n", printable(trial), (Path(options.output) / "report.md").string());
  return kGreen;
}

}  // namespace alphacts
