#include "suite/investigate/investigation.h"

#include <nlohmann/json.hpp>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

// Every attempt that still hangs costs a whole timeout, so a short one is used until the last check.
constexpr double kSecondsPerHang = 3;
// For compiling a reproducer, and for its own alarm to go off first.
constexpr double kReplayAllowance = 5;

Replay replay_from(const Json& in) {
  Replay replay{{in.at("exitCode"), in.at("output")}, {}};
  if (in.contains("page")) {
    Pixels& page = replay.page.emplace(Size{in["page"].at("width"), in["page"].at("height")});
    std::ranges::copy(from_base64(in["page"].at("rgba").get<std::string>()), page.bytes().begin());
  }
  return replay;
}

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
  std::optional<Json> latest;
  Worker worker(options, {});
  worker.converse({{"record", as_request(test)}}, [&](const Json& answer) {
    if (answer.contains("recording")) latest = answer["recording"];
  });
  if (!latest) throw SetupError("no call could be recorded: " + worker.death().value_or(Death{}).message);
  Recording recording{latest->at("kind"),    latest->at("declarations"), latest->at("setup"), {},
                      latest->at("context"), latest->at("library")};
  for (const Json& step : latest->at("steps"))
    recording.steps.push_back({step.at("code"), step.at("observed")});
  return recording;
}

std::variant<Replay, Death> replay_reproducer(const WorkerOptions& options, const Path& file) {
  WorkerOptions patient = options;
  patient.timeout += 2 * kReplayAllowance;
  Replay replay;
  Worker worker(patient, {});
  worker.converse({{"replay", file.string()}, {"seconds", options.timeout + kReplayAllowance}},
                  [&](const Json& answer) {
                    if (answer.contains("replayed")) replay = replay_from(answer["replayed"]);
                  });
  if (worker.death()) return *worker.death();
  return replay;
}

}  // namespace alphacts
