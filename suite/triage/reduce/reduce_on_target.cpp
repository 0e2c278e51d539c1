#include "suite/triage/reduce/reduce_on_target.h"

#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/reduce/clearest_pixel.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

// Every attempt that still hangs costs a whole timeout, so attempts use this short timeout. Only the final
// confirmation of the reduced case uses the full timeout.
constexpr double kSecondsPerHang = 3;

}  // namespace

WorkerOptions for_many_attempts(WorkerOptions options, const Result& original) {
  if (original.observed == Status::Timeout) options.timeout = std::min(options.timeout, kSecondsPerHang);
  return options;
}

Reduction reduce_on_target(const WorkerOptions& options, const FailingCase& original, double seconds) {
  Pool pool(for_many_attempts(options, original.result), 1);
  const double deadline = seconds_now() + seconds;
  // Running all attempts in one process is quick, but state that leaks between them can mislead the reducer.
  // If its result does not hold up, it starts again with a process for each attempt.
  for (const bool isolated : {false, true}) {
    const auto attempt = [&](const Case& test) {
      if (isolated) pool.stop_workers();
      return pool.run_one(&test);
    };
    Reduction reduction = reduce(original, attempt, deadline - seconds_now());
    pool.stop_workers();
    const FailingCase confirmed{reduction.smallest.test,
                                with_clearest_pixel(Pool(options, 1).run_one(&reduction.smallest.test))};
    if (fails_alike(reduction.smallest, confirmed))
      return {confirmed, std::move(reduction.smallest_same_diagnosis), std::move(reduction.other_failures)};
  }
  const FailingCase whole{cut_after(original.test, original.test.steps.size() - 1),
                          with_clearest_pixel(original.result)};
  return {whole, whole, {}, false};
}

}  // namespace alphacts
