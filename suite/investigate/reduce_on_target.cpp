#include "suite/investigate/reduce_on_target.h"

#include "suite/workers/pool.h"

namespace alphacts {
namespace {

// Every attempt that still hangs costs a whole timeout, so attempts use this short timeout. Only the final
// confirmation of the reduced case uses the full timeout.
constexpr double kSecondsPerHang = 3;

}  // namespace

FailingCase reduce_on_target(const WorkerOptions& options, const FailingCase& original, double seconds) {
  WorkerOptions with_short_timeout = options;
  if (original.result.observed == Status::Timeout)
    with_short_timeout.timeout = std::min(options.timeout, kSecondsPerHang);
  Pool pool(with_short_timeout, 1);
  const double deadline = seconds_now() + seconds;
  // Running all attempts in one process is quick, but state that leaks between them can mislead the reducer.
  // If its result does not hold up, it starts again with a process for each attempt.
  for (const bool isolated : {false, true}) {
    const auto attempt = [&](const Case& test) {
      if (isolated) pool.stop_workers();
      return pool.run_one(&test);
    };
    FailingCase reduced = reduce(original, attempt, deadline - seconds_now());
    pool.stop_workers();
    reduced.result = Pool(options, 1).run_one(&reduced.test);
    if (fails_alike(original, reduced)) return reduced;
  }
  return original;
}

}  // namespace alphacts
