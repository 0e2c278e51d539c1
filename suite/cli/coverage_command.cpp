#include <fmt/core.h>

#include <span>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/target/features.h"
#include "suite/cli/commands.h"
#include "suite/report/terminal.h"
#include "suite/triage/coverage/family_coverage.h"

namespace alphacts {
namespace {

constexpr size_t kGapsShown = 8;

bool holds_results(const Path& path) {
  std::error_code ignored;
  return path.filename() == kResultsJsonFile || std::filesystem::exists(path / kResultsJsonFile, ignored);
}

// Takes the folders of results out of `paths`. They must be one run, whole or in shards.
std::optional<RunRecord> take_run(std::vector<std::string>& paths) {
  std::vector<RunRecord> records;
  for (const std::string& path : paths) {
    if (holds_results(path)) records.push_back(read_results_json(path));
  }
  std::erase_if(paths, holds_results);
  if (records.empty()) return {};
  std::vector<RunRecord> runs = merge_shards(std::move(records));
  if (runs.size() > 1) throw InputError("these are the results of several runs; give one run, or its shards");
  return std::move(runs.front());
}

// A crash or a refusal is red, but compares no pixel.
bool compared_pixels(const Result& result) {
  const bool broke_off = result.failure && (result.failure->kind == FailureKind::Stopped ||
                                            result.failure->kind == FailureKind::Refused ||
                                            result.failure->kind == FailureKind::Shader);
  return was_judged(result) && !broke_off;
}

std::vector<CaseEntry> judged_cases(const RunRecord& run, const SelectionOptions& options) {
  const Library library(options.paths);
  std::vector<CaseEntry> cases = select_cases(library, options).cases;
  const auto result_of_case = [&](const CaseEntry& entry) {
    const auto found = std::ranges::lower_bound(run.results, entry.name, {}, &Result::name);
    return found != run.results.end() && found->name == entry.name ? &*found : nullptr;
  };
  std::erase_if(cases, [&](const CaseEntry& entry) { return result_of_case(entry) == nullptr; });
  if (cases.empty())
    throw InputError(
        "none of the run's cases is selected; if they were your own, give their files after the results");
  const size_t known = cases.size();
  std::erase_if(cases, [&](const CaseEntry& entry) { return !compared_pixels(*result_of_case(entry)); });

  print_target(run.target);
  fmt::print("{} of the run's {} cases were judged", cases.size(), run.results.size());
  if (known < run.results.size())
    fmt::print(", apart from {} that are not in this selection", run.results.size() - known);
  fmt::print("\n");
  return cases;
}

std::string tuple_name(const FamilyCoverage& family, size_t axes) {
  if (axes == 4 && family.kind() == EventKind::Order) return "orders under a state";
  if (axes <= 2) return axes == 1 ? "values" : "pairs";
  return axes == 3 ? "triples" : fmt::format("{}-tuples", axes);
}

void print_some(const char* title, const std::vector<std::string>& gaps, bool all) {
  const size_t shown = all ? gaps.size() : std::min(gaps.size(), kGapsShown);
  for (const std::string& gap : std::span(gaps).first(shown)) fmt::print("    {}: {}\n", title, gap);
  if (shown < gaps.size()) fmt::print("    and {} more; --all-gaps lists them\n", gaps.size() - shown);
}

void print_family(const FamilyCoverage& family, bool all_gaps) {
  fmt::print("\n{}{}\n", family.file().stem(), family.kind() ? "" : " (only its own cases count)");
  bool reaches_any = false;
  for (const auto& [axes, reached, legal] : family.counts()) {
    // Rounded down, so that only the whole is 100%.
    const size_t permille = 1000 * reached / std::max<size_t>(legal, 1);
    fmt::print("  {:<22}{:>7} of {:>7}  {:>3}.{}%\n", tuple_name(family, axes), reached, legal, permille / 10,
               permille % 10);
    reaches_any = reaches_any || reached > 0;
  }
  if (!reaches_any && !all_gaps) return;
  const Gaps gaps = family.gaps();
  print_some("never reached", gaps.values, all_gaps);
  print_some("gap", gaps.tuples, all_gaps);
}

}  // namespace

int coverage_command(SelectionOptions options, bool all_gaps) {
  const std::optional<RunRecord> run = take_run(options.paths);
  if (run && !options.tier) options.tier = run->tier;
  // Files and exact names select from every tier, but only --tier full asks for its higher strength.
  const Tier measured = options.tier.value_or(Tier::Standard);
  const std::vector<CaseEntry> cases =
      run ? judged_cases(*run, options) : select_cases(Library(options.paths), options).cases;
  if (!run) fmt::print("{} case{}\n", cases.size(), cases.size() == 1 ? "" : "s");

  const bool has_antialiasing =
      !run || run->target.features.contains(std::string(name_of(Feature::Antialias)));
  for (const FamilyCoverage& family : measure_coverage(cases, measured, has_antialiasing))
    print_family(family, all_gaps);
  return kGreen;
}

}  // namespace alphacts
