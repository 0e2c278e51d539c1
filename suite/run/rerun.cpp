#include "suite/run/rerun.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace alphacts {
namespace {

using Cases = std::span<const size_t>;

// Halves `culprits` for as long as one half alone is still enough.
Cases bisect(Cases culprits, const std::function<bool(Cases)>& is_enough) {
  while (culprits.size() > 1) {
    const Cases early = culprits.first(culprits.size() / 2);
    const Cases late = culprits.subspan(early.size());
    if (is_enough(late)) {
      culprits = late;
    } else if (is_enough(early)) {
      culprits = early;
    } else {
      break;
    }
  }
  return culprits;
}

// The last cases of `history` that are enough, or an empty span if none are. The cause is most often a recent
// case, so the last 1, 16, 256 and so on are tried in turn.
Cases sufficient_end_of(Cases history, const std::function<bool(Cases)>& is_enough) {
  constexpr size_t kGrowth = 16;
  for (size_t length = 1; length / kGrowth < history.size(); length *= kGrowth) {
    const Cases end = history.last(std::min(length, history.size()));
    if (is_enough(end)) return end;
  }
  return {};
}

std::vector<size_t> sorted_with(Cases cases, size_t index) {
  std::vector<size_t> all(cases.begin(), cases.end());
  all.insert(std::ranges::lower_bound(all, index), index);
  return all;
}

// Runs one case in fresh processes, after some cases and in one group with others.
class Experiment {
 public:
  Experiment(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index)
      : options_(options), entries_(entries), index_(index) {}

  struct Outcome {
    Status status = Status::Missing;  // Of the case.
    std::optional<Signature> signature;
    std::optional<Death> group_death;
  };

  Outcome run(Cases before, Cases beside) const {
    Pool fresh(options_, 1, entries_);
    fresh.run({before.begin(), before.end()}, [](Job, const Result&) { return true; });
    const std::vector<size_t> group = sorted_with(beside, index_);
    Outcome outcome;
    fresh.run({group.begin(), group.end()}, [&](Job job, const Result& result) {
      if (job == Job(index_)) {
        outcome.status = result.observed;
        outcome.signature = result.signature;
      }
      if (result.unattributed_crash) outcome.group_death = result.unattributed_crash;
      return true;
    });
    return outcome;
  }

  // Corrupt memory may give a crash once and wrong pixels the next time, so any red outcome repeats any
  // other.
  bool repeats(Status first, Cases before, Cases beside) const {
    const Outcome again = run(before, beside);
    return again.status == first || (is_red(first) && (is_red(again.status) || again.group_death));
  }

 private:
  const WorkerOptions& options_;
  std::span<const CaseEntry> entries_;
  size_t index_;
};

std::string describe_cases(Cases cases, std::span<const CaseEntry> entries) {
  const std::string& first = entries[cases.front()].name;
  if (cases.size() == 1) return first;
  return fmt::format("the {} cases from {} to {}", cases.size(), first, entries[cases.back()].name);
}

void add_note(Result& result, const std::string& note) {
  result.message += (result.message.empty() ? "" : "\n") + note;
}

}  // namespace

Result rerun(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index, Result first,
             std::span<const size_t> history) {
  const Experiment experiment(options, entries, index);
  std::vector<size_t> others = std::exchange(first.group, {});
  std::erase(others, index);
  first.run_again = true;
  const Experiment::Outcome again = experiment.run({}, {});
  const Status alone = again.status;
  // A fault that shows undefined memory gives other values each time, which a baseline must not pin.
  if (first.signature && again.signature) first.signature = first.signature->shared_with(*again.signature);
  if (alone == first.observed) return first;

  // A case that never passes is no flake.
  if (is_red(alone) && is_red(first.observed)) {
    add_note(first, fmt::format("in a fresh process: {}", name_of(alone)));
    return first;
  }

  // A compositor's fault may need other canvases on the page.
  const auto recurs_beside = [&](Cases beside) { return experiment.repeats(first.observed, {}, beside); };
  if (!others.empty() && recurs_beside(others)) {
    const Cases culprits = bisect(others, recurs_beside);
    first.group = sorted_with(culprits, index);
    add_note(first, fmt::format("only beside other cases: {} by itself, but {} again in a group with {}",
                                name_of(alone), name_of(first.observed), describe_cases(culprits, entries)));
    return first;
  }

  std::vector<size_t> earlier(history.begin(), history.end());
  std::erase_if(earlier, [&](size_t other) { return std::ranges::count(others, other) > 0; });
  const auto recurs_after = [&](Cases before) { return experiment.repeats(first.observed, before, others); };
  const Cases culprits = sufficient_end_of(earlier, recurs_after);
  // It runs without its history once more, because a case that fails half the time could seem to depend on
  // that.
  if (culprits.empty() || recurs_after({})) {
    first.flaky = true;
    add_note(first, fmt::format("flaky: {} at first, {} in a fresh process", name_of(first.observed),
                                name_of(alone)));
    return first;
  }
  add_note(first,
           fmt::format("only after other cases: {} by itself, but {} again after {}", name_of(alone),
                       name_of(first.observed), describe_cases(bisect(culprits, recurs_after), entries)));
  return first;
}

Result rerun_after_group_death(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index,
                               Result first, std::span<const size_t> history) {
  const Experiment experiment(options, entries, index);
  std::vector<size_t> others = first.group;
  std::erase(others, index);
  first.run_again = true;
  std::string circumstances = "in a group of " + describe_cases(first.group, entries);
  std::optional<Death> death = experiment.run({}, others).group_death;
  if (!death && !history.empty() && !options.target.kind.may_be_ended_from_outside) {
    death = experiment.run(history, others).group_death;
    circumstances += ", after " + describe_cases(history, entries);
  }
  if (!death) {
    first.group.clear();
    return first;
  }
  const Case test = entries[index].file->load(entries[index].combination);
  return {.name = first.name,
          .observed = death->status,
          .seconds = first.seconds,
          .message = fmt::format("{}\nonly beside other cases: {} by itself, but {} twice {}", death->message,
                                 name_of(first.observed), name_of(death->status), circumstances),
          .failure = new_failure(test, FailureKind::Stopped, -1),
          .process = first.process,
          .group = first.group,
          .run_again = true};
}

}  // namespace alphacts
