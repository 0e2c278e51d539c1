#include "suite/conditions/membership.h"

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
    // An error is noticed at the step that raises it.
    const bool could_be_cause =
        failure.kind != FailureKind::WrongError || static_cast<int>(call.step) == failure.step;
    return could_be_cause && experiment.trigger.is_met_by(call);
  });
}

}  // namespace alphacts
