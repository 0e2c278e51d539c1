#include "suite/run/rerun.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <string>

namespace alphacts {
namespace {

using History = std::span<const size_t>;

// Runs one case in fresh processes, after different parts of its history.
class Experiment {
 public:
  Experiment(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index, Status first)
      : options_(options), entries_(entries), index_(index), first_(first) {}

  Status outcome_after(History before) const {
    Pool fresh(options_, 1, entries_);
    fresh.run({before.begin(), before.end()}, [](Job, const Result&) { return true; });
    return fresh.run_one(index_).observed;
  }

  bool recurs_after(History before) const { return outcome_after(before) == first_; }

  // The last cases of `history` that are enough to bring the outcome back, or an empty span if none are. The
  // cause is most often a recent case, so the last 1, 16, 256 and so on are tried in turn.
  History sufficient_end_of(History history) const {
    constexpr size_t kGrowth = 16;
    for (size_t length = 1; length / kGrowth < history.size(); length *= kGrowth) {
      const History end = history.last(std::min(length, history.size()));
      if (recurs_after(end)) return end;
    }
    return {};
  }

  // Halves `culprits` for as long as one half alone still brings the outcome back.
  History bisect(History culprits) const {
    while (culprits.size() > 1) {
      const History early = culprits.first(culprits.size() / 2);
      const History late = culprits.subspan(early.size());
      if (recurs_after(late)) {
        culprits = late;
      } else if (recurs_after(early)) {
        culprits = early;
      } else {
        break;
      }
    }
    return culprits;
  }

 private:
  const WorkerOptions& options_;
  std::span<const CaseEntry> entries_;
  size_t index_;
  Status first_;
};

std::string describe_cases(History cases, std::span<const CaseEntry> entries) {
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
  const Experiment experiment(options, entries, index, first.observed);
  first.run_again = true;
  const Status alone = experiment.outcome_after({});
  if (alone == first.observed) return first;

  // Corrupt memory may give a crash once and wrong pixels the next time. A case that never passes is no
  // flake.
  if (is_red(alone) && is_red(first.observed)) {
    add_note(first, fmt::format("in a fresh process: {}", name_of(alone)));
    return first;
  }

  // The case runs alone a second time, because one that fails half the time could seem to depend on its
  // history.
  const History culprits = experiment.sufficient_end_of(history);
  if (culprits.empty() || experiment.recurs_after({})) {
    first.flaky = true;
    add_note(first, fmt::format("flaky: {} at first, {} in a fresh process", name_of(first.observed),
                                name_of(alone)));
    return first;
  }
  add_note(first, fmt::format("only after other cases: {} by itself, but {} again after {}", name_of(alone),
                              name_of(first.observed), describe_cases(experiment.bisect(culprits), entries)));
  return first;
}

}  // namespace alphacts
