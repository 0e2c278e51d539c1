#include "suite/triage/experiment/traced_fault.h"

#include "harness/case/write/case_writer.h"
#include "suite/triage/experiment/explicit_forms.h"
#include "suite/triage/reduce/reduce_on_target.h"

namespace alphacts {
namespace {

constexpr size_t kMostOthersFollowed = 4;

// To a driver, the harness's own calls are calls like any other, so they are reduced too. In a browser the
// canvas is the shorter way to write the case.
std::optional<FailingCase> failing_explicit_form(const WorkerOptions& options, const FailingCase& failing) {
  if (!options.target.kind.is_driver) return {};
  Pool pool(for_many_attempts(options, failing.result), 1);
  for (Case& form : forms_without_canvas(failing.test, {.is_web = false})) {
    if (!is_worth_trying(form, failing.test)) continue;
    Result result = pool.run_one(&form);
    if (has_same_symptom(failing.result, result)) return FailingCase{std::move(form), std::move(result)};
  }
  return {};
}

}  // namespace

TracedFault trace_fault(const WorkerOptions& options, const FailingCase& original, double seconds) {
  Reduction reduction = reduce_on_target(options, original, seconds);
  TracedFault fault{reduction.smallest, reduction.recurs, {}, std::move(reduction.other_failures)};
  const bool kept_diagnosis =
      case_file_text(reduction.smallest.test) == case_file_text(reduction.smallest_same_diagnosis.test);
  if (const auto form = seconds > 0 ? failing_explicit_form(options, fault.reduced) : std::nullopt) {
    if (const Reduction further = reduce_on_target(options, *form, seconds); further.recurs)
      fault.reduced = further.smallest;
  }
  fault.experiment = experiment_on(options, fault.reduced, seconds);
  if (kept_diagnosis || fault.experiment.explains(reduction.smallest_same_diagnosis)) return fault;

  fault.other_failures.insert(fault.other_failures.begin(),
                              std::exchange(fault.reduced, reduction.smallest_same_diagnosis));
  fault.experiment = experiment_on(options, fault.reduced, seconds);
  return fault;
}

std::optional<TracedFault> trace_second_fault(const WorkerOptions& options, const TracedFault& first,
                                              double seconds) {
  // Most other_failures are the first fault in another guise.
  for (const FailingCase& other :
       std::span(first.other_failures).first(std::min(first.other_failures.size(), kMostOthersFollowed))) {
    if (first.experiment.explains(other)) continue;
    TracedFault second = trace_fault(options, other, seconds);
    if (second.recurs && !first.experiment.explains(second.reduced) &&
        !second.experiment.explains(first.reduced))
      return second;
  }
  return {};
}

}  // namespace alphacts
