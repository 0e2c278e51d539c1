#include "suite/investigate/investigation.h"

#include "harness/system/errors.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

// Every attempt that still hangs costs a whole timeout, so a short one is used until the last check.
constexpr double kSecondsPerHang = 3;
// For compiling a reproducer, and for its own alarm to go off first.
constexpr double kReplayAllowance = 5;

}  // namespace

FailingCase reduce_on_target(const WorkerOptions& options, const FailingCase& original, double seconds) {
  WorkerOptions impatient = options;
  if (original.result.observed == Status::Timeout)
    impatient.timeout = std::min(options.timeout, kSecondsPerHang);
  Pool pool(impatient, 1);
  const double deadline = seconds_now() + seconds;
  // One process is quick, but state that leaks between attempts can mislead it. Then each gets its own.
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

Recording record_calls(const WorkerOptions& options, const Case& test) {
  Worker worker(options, {});
  const std::optional<Recording> recording = worker.record(test);
  if (!recording) throw SetupError("no call could be recorded: " + worker.death().value_or(Death{}).message);
  return *recording;
}

std::variant<Replay, Death> replay_reproducer(const WorkerOptions& options, const Path& file) {
  WorkerOptions patient = options;
  patient.timeout += 2 * kReplayAllowance;
  Worker worker(patient, {});
  const std::optional<Replay> replay = worker.replay(file, options.timeout + kReplayAllowance);
  if (worker.death()) return *worker.death();
  return replay.value();
}

}  // namespace alphacts
