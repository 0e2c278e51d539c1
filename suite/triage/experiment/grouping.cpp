#include "suite/triage/experiment/grouping.h"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

#include "suite/findings/findings.h"
#include "suite/triage/experiment/traced_fault.h"

namespace alphacts {
namespace {

using Failures = std::vector<UngroupedFailure>;

// Nothing if only known ones are left.
std::optional<UngroupedFailure> take_next_to_trace(Failures& failures) {
  std::map<Symptom, int> counts;
  for (const UngroupedFailure& failure : failures)
    counts[symptom_of(*failure.result->failure)] += failure.is_known ? 0 : 1;
  const auto next = std::ranges::min_element(failures, {}, [&](const UngroupedFailure& failure) {
    return std::tuple(failure.is_known, -counts[symptom_of(*failure.result->failure)],
                      failure.result->failure->steps.size());
  });
  if (next == failures.end() || next->is_known) return {};
  UngroupedFailure taken = std::move(*next);
  failures.erase(next);
  return taken;
}

}  // namespace

Failures failures_to_group(RunRecord& run, std::span<const CaseEntry> cases) {
  constexpr ptrdiff_t kFewestGrouped = 6;
  const FindingMatcher findings(run.target);
  Failures failures;
  for (Result& result : run.results) {
    // Each trial of a hang would cost a timeout.
    if (!result.failure || (result.status != Status::Fail && result.status != Status::Crash)) continue;
    const CaseEntry& entry = *std::ranges::lower_bound(cases, result.name, {}, &CaseEntry::name);
    failures.push_back({&result, [&entry] { return entry.file->load(entry.combination); },
                        findings.find(result) != nullptr});
  }
  if (std::ranges::count(failures, false, &UngroupedFailure::is_known) < kFewestGrouped) return {};
  return failures;
}

void group_by_conditions(const WorkerOptions& options, Failures failures, double seconds) {
  const double deadline = seconds_now() + seconds;
  while (seconds_now() < deadline) {
    const std::optional<UngroupedFailure> example = take_next_to_trace(failures);
    if (!example) return;
    // Reducing, varying and sorting the other failures each get a third of the time.
    const TracedFault fault =
        trace_fault(options, {example->load_case(), *example->result}, (deadline - seconds_now()) / 3);
    // A condition that was never varied would be missing, and other faults would then seem to be this one.
    if (!fault.recurs || fault.experiment.was_cut_short) continue;
    const std::string title = fault.experiment.title();
    example->result->cause = title;
    std::erase_if(failures, [&](const UngroupedFailure& failure) {
      Result& result = *failure.result;
      const bool belongs = seconds_now() < deadline && has_same_symptom(fault.reduced.result, result) &&
                           fault.experiment.explains({failure.load_case(), result});
      if (belongs) result.cause = title;
      return belongs;
    });
  }
}

}  // namespace alphacts
