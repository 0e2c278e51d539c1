#include "suite/run/rerun.h"

#include <fmt/core.h>

namespace alphacts {

Result second_opinion(const WorkerOptions& options, std::span<const CaseEntry> entries, size_t index,
                      Result first, std::span<const size_t> history) {
  const auto outcome_after = [&](std::span<const size_t> before) {
    Pool fresh(options, 1, entries);
    fresh.run({before.begin(), before.end()}, [](Job, const Result&) { return true; });
    return fresh.run_one(index).observed;
  };
  const auto add_note = [&](const std::string& note) {
    first.message += (first.message.empty() ? "" : "\n") + note;
  };
  first.run_again = true;
  const Status alone = outcome_after({});
  if (alone == first.observed) return first;
  // Corrupt memory fails one way and then another. A case that never passes is no flake.
  if (is_red(alone) && is_red(first.observed)) {
    add_note(fmt::format("in a fresh process: {}", name_of(alone)));
    return first;
  }

  // The cause is most often a recent case, so short stretches of the history are tried first.
  std::span<const size_t> culprits;
  for (size_t length = 1; culprits.empty() && length / 16 < history.size(); length *= 16) {
    const auto stretch = history.last(std::min(length, history.size()));
    if (outcome_after(stretch) == first.observed) culprits = stretch;
  }
  // A case that fails one time in two would otherwise be blamed on its history by chance.
  if (culprits.empty() || outcome_after({}) == first.observed) {
    first.flaky = true;
    add_note(
        fmt::format("flaky: {} at first, {} in a fresh process", name_of(first.observed), name_of(alone)));
    return first;
  }
  while (culprits.size() > 1) {
    const auto early = culprits.first(culprits.size() / 2);
    const auto late = culprits.subspan(early.size());
    const bool late_is_enough = outcome_after(late) == first.observed;
    if (!late_is_enough && outcome_after(early) != first.observed) break;
    culprits = late_is_enough ? late : early;
  }
  const std::string& from = entries[culprits.front()].name;
  add_note(fmt::format(
      "only after other cases: {} by itself, but {} again after {}", name_of(alone), name_of(first.observed),
      culprits.size() == 1
          ? from
          : fmt::format("the {} cases from {} to {}", culprits.size(), from, entries[culprits.back()].name)));
  return first;
}

}  // namespace alphacts
