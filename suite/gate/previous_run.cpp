#include "suite/gate/previous_run.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "harness/system/text.h"
#include "reference/model/interval/range_text.h"

namespace alphacts {
namespace {

Result* find_result(RunRecord& run, const std::string& name) {
  const auto found = std::ranges::lower_bound(run.results, name, {}, &Result::name);
  return found != run.results.end() && found->name == name ? &*found : nullptr;
}

std::vector<int> failing_steps(const Failure& failure) {
  std::vector<int> steps = failure.later_steps;
  steps.insert(steps.begin(), failure.step);
  return steps;
}

// Empty if the two fail in the same way. Only the first line of a message counts: a crash's output varies.
std::string how_it_changed(const Result& before, const Result& now) {
  const Failure& then = *before.failure;
  const Failure& failure = *now.failure;
  if (first_line(before.message) != first_line(now.message))
    return fmt::format("it was \"{}\"", first_line(before.message));
  if (then.digest.empty()) {
    // Release 1.0 kept only the first wrong pixel.
    const std::string pixel = to_text(then.actual);
    return pixel == to_text(failure.actual) ? "" : "the first wrong pixel was " + pixel;
  }
  if (then.later_steps != failure.later_steps) {
    return fmt::format("it failed at {}, and now at {}", steps_text(failing_steps(then)),
                       steps_text(failing_steps(failure)));
  }
  return then.digest == failure.digest ? "" : "the same steps fail, but with other values";
}

}  // namespace

PreviousRun::PreviousRun(const std::string& path, const Gate& gate) : path_(path) {
  RunRecord earlier = read_results_json(path);
  tier_ = earlier.tier;
  for (Result& result : earlier.results) {
    if (result.observed == Status::Pass) passed_without_warning_.push_back(result.name);
    if (result.failure) {
      // An UnexpectedImprovement has the gate's advice in front of its own message.
      if (result.status == Status::UnexpectedImprovement)
        result.message.erase(0, result.message.find('\n') + 1);
      failed_.push_back(std::move(result));
    } else if (was_judged(result) && !is_red(result.observed) &&
               gate.expected(result.name) != Status::Missing) {
      passed_.push_back(result.name);
    }
  }
}

void PreviousRun::compare(RunRecord& run, const Library& library,
                          const std::vector<std::string>& filters) const {
  note_changed_failures(run);
  fail_new_warnings(run);
  mark_missing(run, library, filters);
}

void PreviousRun::note_changed_failures(RunRecord& run) const {
  for (const Result& before : failed_) {
    Result* now = find_result(run, before.name);
    if (now == nullptr || now->status != Status::ExpectedFail || !now->failure) continue;
    now->change = how_it_changed(before, *now);
    if (!now->change.empty())
      run.notes.push_back(
          fmt::format("{} is in the baseline, but fails in a new way: {}", now->name, now->change));
  }
}

void PreviousRun::fail_new_warnings(RunRecord& run) const {
  for (const std::string& name : passed_without_warning_) {
    Result* now = find_result(run, name);
    if (now == nullptr || now->status != Status::Warn || !needed_allowance(*now)) continue;
    now->status = Status::Fail;
    now->message += fmt::format("\nthis is a Warn, and it passed in {}", path_);
  }
}

void PreviousRun::mark_missing(RunRecord& run, const Library& library,
                               const std::vector<std::string>& filters) const {
  // If the earlier run had a larger tier, a case that is only in that tier has not gone anywhere.
  const Tier searched_tier = tier_ <= run.tier ? run.tier : Tier::Full;
  std::vector<Result> gone;
  for (const std::string& name : passed_) {
    if (Result* now = find_result(run, name)) {
      if (now->status != Status::Skip) continue;
      now->status = Status::Missing;
      now->message = fmt::format("it passed in {} and is skipped now: {}", path_, now->message);
    } else if (run.shard.index == 1 && matches_any(filters, name) && !library.find(name, searched_tier)) {
      gone.push_back({.name = name,
                      .message = fmt::format("it passed in {} and is gone, or has left this tier", path_)});
    }
  }
  if (gone.empty()) return;
  std::ranges::move(gone, std::back_inserter(run.results));
  std::ranges::sort(run.results, {}, &Result::name);
}

}  // namespace alphacts
