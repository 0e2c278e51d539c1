#include "suite/triage/experiment/membership.h"

#include <algorithm>

namespace alphacts {

Trace trace_on(Pool& pool, const FailingCase& failing) {
  return trace_of(failing.test, pool.record(failing.test).value_or(Recording{}),
                  failing.result.failure.get());
}

bool is_instance_of(const Experiment& experiment, const Result& result, const Trace& trace) {
  if (!has_same_symptom(experiment.trials.front().result, result)) return false;
  const Failure& failure = *result.failure;
  return std::ranges::any_of(trace, [&](const TracedCall& call) {
    // The trace of a wrong error ends at the step that is at fault.
    const bool could_be_cause = failure.kind != FailureKind::WrongError || call.step == trace.back().step;
    const bool is_of_kind = call.kind == experiment.trigger.operation.kind ||
                            std::ranges::count(experiment.siblings, call.kind, &TracedCall::kind) > 0;
    return could_be_cause && is_of_kind && experiment.trigger.holds_at(call);
  });
}

}  // namespace alphacts
