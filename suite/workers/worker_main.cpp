#include "suite/workers/worker_main.h"

#include "harness/system/errors.h"
#include "harness/system/leak_check.h"
#include "suite/judge/judge.h"
#include "suite/workers/fitting.h"
#include "suite/workers/lookahead.h"
#include "suite/workers/protocol.h"

namespace alphacts {
namespace {

constexpr double kSecondsBetweenSignsOfLife = 0.02;

class Stopwatch {
 public:
  // The seconds since the last lap.
  double lap() {
    const double previous = std::exchange(last_, seconds_now());
    return last_ - previous;
  }

 private:
  double last_ = seconds_now();
};

Result judge_and_diagnose(const Case& test, const Prediction& prediction, const Observation& observation,
                          Grading grading, Explainer explain) {
  Result result = result_of(test.name, judge(test, prediction, observation, grading));
  result.stand_ins = observation.stand_ins;
  if (explain == nullptr || !result.failure || result.failure->kind != FailureKind::Range) return result;
  try {
    result.explanations = explain(test, result.failure->step, prediction, observation);
  } catch (const std::exception& error) {
    // Diagnosis is only a hint. A bug in it must not turn the verdict into a Crash of the target.
    result.message += std::string("\nalphacts could not diagnose this: ") + error.what();
  }
  return result;
}

class RequestHandler {
 public:
  RequestHandler(const Descriptor& channel, Target& target, Grading grading, Explainer explain)
      : channel_(channel), target_(target), fitting_(target), grading_(grading), explain_(explain) {}

  void operator()(std::vector<PreparedCase>& group) {
    const bool large = std::ranges::any_of(group, [](const PreparedCase& one) { return !one.prediction; });
    if (large) send(PauseTimeout{true});
    std::vector<Case> cases;
    std::vector<std::optional<Stop>> planned_stops;
    for (PreparedCase& prepared : group) {
      if (!prepared.prediction) prepared.predict();
      planned_stops.push_back(fitting_.fit(prepared.test, *prepared.prediction));
      cases.push_back(std::move(prepared.test));
    }

    if (large) send(PauseTimeout{false});
    Stopwatch stopwatch;
    std::vector<Observation> observations = target_.run(cases);
    if (large) send(PauseTimeout{true});
    const double on_target = stopwatch.lap();

    std::string replies;
    for (size_t i = 0; i < cases.size(); ++i) {
      if (!observations[i].stop) observations[i].stop = planned_stops[i];
      Result result = judge_and_diagnose(cases[i], *group[i].prediction, observations[i], grading_, explain_);
      Timing& timing = result.timing = group[i].timing;
      timing.target = on_target / static_cast<double>(cases.size());
      timing.judging = stopwatch.lap();
      result.seconds = timing.loading + timing.reference + timing.target + timing.judging;
      replies += encode_reply(std::move(result));
    }
    if (large) send(PauseTimeout{false});
    channel_.write_all(replies);
    // The lookahead frees them, off this thread.
    for (size_t i = 0; i < cases.size(); ++i) group[i].test = std::move(cases[i]);
  }

  void operator()(RecordRequest& request) {
    set_precision(request.test, target_.info());
    target_.record(request.test, [this](const Recording& recording) { send(recording); });
    send(Done{});
  }

  void operator()(const ReplayRequest& request) {
    send(target_.replay(request.file, request.seconds));
    send(Done{});
  }

  void operator()(LeakCheckRequest /*request*/) {
    report_leaks();
    send(Done{});
  }

 private:
  void send(const Reply& reply) const { channel_.write_all(encode_reply(reply)); }

  const Descriptor& channel_;
  Target& target_;
  Fitting fitting_;
  Grading grading_;
  Explainer explain_;
};

}  // namespace

void worker_main(const Descriptor& channel, const Path& scratch, const TargetChoice& choice, Grading grading,
                 Explainer explain, std::span<const CaseEntry> entries) {
  const auto abort_with = [&](Abort::Cause cause, const std::exception& error) {
    channel.write_all(encode_reply(Abort{cause, error.what()}));
  };
  // The target is never destroyed, because a driver's own teardown could hang. The supervisor ends the
  // process.
  Target* target = nullptr;
  try {
    TargetOptions options = choice.options;
    options.web.pause_timeout = [&](bool paused) { channel.write_all(encode_reply(PauseTimeout{paused})); };
    options.native.on_next_case = [&, last = seconds_now()]() mutable {
      if (seconds_now() - last < kSecondsBetweenSignsOfLife) return;
      last = seconds_now();
      channel.write_all(encode_reply(PauseTimeout{false}));
    };
    target = choice.kind.open(options, scratch).release();
    channel.write_all(encode_reply(target->info()));
    RequestHandler handler(channel, *target, grading, explain);
    Lookahead requests(channel, entries, target->info().batch_size > 1);
    while (PreparedRequest* request = requests.next()) std::visit(handler, *request);
  } catch (const InputError& error) {
    abort_with(Abort::Cause::BadInput, error);
  } catch (const SetupError& error) {
    abort_with(Abort::Cause::Setup, error);
  } catch (const TargetTimedOut& error) {
    abort_with(Abort::Cause::TimedOut, error);
  } catch (const PageLeft& departure) {
    abort_with(departure.was_announced ? Abort::Cause::Interrupted : Abort::Cause::TargetLost, departure);
  } catch (const std::exception& error) {
    abort_with(target == nullptr ? Abort::Cause::Setup : Abort::Cause::TargetLost, error);
  }
}

}  // namespace alphacts
