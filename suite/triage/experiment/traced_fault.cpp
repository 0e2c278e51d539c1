#include "suite/triage/experiment/traced_fault.h"

#include "harness/case/write/case_writer.h"
#include "suite/triage/experiment/explicit_forms.h"
#include "suite/triage/experiment/membership.h"
#include "suite/triage/reduce/reduce_on_target.h"

namespace alphacts {
namespace {

constexpr size_t kMostStraysFollowed = 4;

// To a driver, the harness's own calls are calls like any other, so they are reduced too. In a browser the
// canvas is the shorter way to write the case.
std::optional<FailingCase> failing_explicit_form(const WorkerOptions& options, const FailingCase& failing) {
  if (!options.target.kind.is_driver) return {};
  Pool pool(for_many_attempts(options, failing.result), 1);
  for (Case& form : explicit_forms(failing.test, /*in_browser=*/false)) {
    if (!is_worth_trying(form, failing.test)) continue;
    Result result = pool.run_one(&form);
    if (has_same_symptom(failing.result, result)) return FailingCase{std::move(form), std::move(result)};
  }
  return {};
}

bool is_explained(const WorkerOptions& options, const FailingCase& failing, const Experiment& experiment) {
  Pool pool(for_many_attempts(options, failing.result), 1);
  return is_instance_of(experiment, failing.result, trace_on(pool, failing));
}

}  // namespace

TracedFault trace_fault(const WorkerOptions& options, const FailingCase& original, double seconds) {
  Reduction reduction = reduce_on_target(options, original, seconds);
  TracedFault fault{reduction.smallest, reduction.recurs, {}, std::move(reduction.strays)};
  const bool is_cautious = case_file_text(reduction.smallest.test) == case_file_text(reduction.cautious.test);
  if (const auto form = seconds > 0 ? failing_explicit_form(options, fault.reduced) : std::nullopt) {
    if (const Reduction further = reduce_on_target(options, *form, seconds); further.recurs)
      fault.reduced = further.smallest;
  }
  fault.experiment = experiment_on(options, fault.reduced, seconds);
  if (is_cautious || is_explained(options, reduction.cautious, fault.experiment)) return fault;

  fault.strays.insert(fault.strays.begin(), std::exchange(fault.reduced, reduction.cautious));
  fault.experiment = experiment_on(options, fault.reduced, seconds);
  return fault;
}

std::optional<TracedFault> trace_second_fault(const WorkerOptions& options, const TracedFault& first,
                                              double seconds) {
  // Most strays are the first fault in another guise.
  for (const FailingCase& stray :
       std::span(first.strays).first(std::min(first.strays.size(), kMostStraysFollowed))) {
    if (is_explained(options, stray, first.experiment)) continue;
    TracedFault second = trace_fault(options, stray, seconds);
    if (second.recurs && !is_explained(options, second.reduced, first.experiment) &&
        !is_explained(options, first.reduced, second.experiment))
      return second;
  }
  return {};
}

}  // namespace alphacts
