#include "suite/workers/worker_main.h"

#include "harness/system/errors.h"
#include "reference/model/budget.h"
#include "suite/diagnose/diagnose.h"
#include "suite/judge/judge.h"
#include "suite/select/selection.h"
#include "suite/workers/protocol.h"

namespace alphacts {
namespace {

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

// The first step that is to raise an error which this target's `source` of errors cannot raise.
std::optional<Stop> where_errors_prove_nothing(const Prediction& prediction, ErrorSource source) {
  if (source == ErrorSource::WebGl) return {};
  for (const auto& [step, predicted] : prediction.errors) {
    if (predicted.webgl_only) {
      return Stop{step, SkipReason::NotApplicable,
                  "only WebGL raises this error, so here it would test only the harness"};
    }
    if (source == ErrorSource::Neither) {
      return Stop{step, SkipReason::NotApplicable,
                  "this error is GL ES's, which neither desktop GL nor an emulated canvas raises"};
    }
  }
  return {};
}

// Whether predicting and judging could take so long that it would look like a hang of the target.
bool is_large(const Case& test) { return require_within_budget(test).processed > size_t{1} << 20; }

Result judge_and_diagnose(const Case& test, const Prediction& prediction, const Observation& observation,
                          Grading grading) {
  Result result = result_of(test.name, judge(test, prediction, observation, grading));
  result.stand_ins = observation.stand_ins;
  if (!result.failure || result.failure->kind != FailureKind::Range) return result;
  try {
    result.explanations = explanations_for(test, result.failure->step, prediction, observation);
  } catch (const std::exception& error) {
    // Diagnosis is only a hint. A bug in it must not turn the verdict into a Crash of the target.
    result.message += std::string("\nalphacts could not diagnose this: ") + error.what();
  }
  return result;
}

class RequestHandler {
 public:
  RequestHandler(const Descriptor& channel, Target& target, Grading grading,
                 std::span<const CaseEntry> entries)
      : channel_(channel), target_(target), grading_(grading), entries_(entries) {}

  void operator()(const RunRequest& request) {
    Stopwatch stopwatch;
    std::vector<Case> cases;
    std::vector<Prediction> predictions;
    std::vector<std::optional<Stop>> planned_stops;
    std::vector<Timing> timings;
    std::string replies;
    bool large = false;
    for (const CaseOrIndex& which : request.cases) {
      const CaseEntry* entry = entry_of(which);
      Case test = entry != nullptr ? entry->file->load(entry->combination) : std::get<Case>(which);
      const double loading = stopwatch.lap();
      large = large || is_large(test);
      if (large) send(PauseTimeout{true});
      Prediction prediction = entry != nullptr ? predict_entry(*entry, test) : predict(test);
      const auto& stop =
          planned_stops.emplace_back(where_errors_prove_nothing(prediction, target_.error_source(test)));
      if (stop) test = first_steps(std::move(test), stop->step);
      cases.push_back(std::move(test));
      predictions.push_back(std::move(prediction));
      timings.push_back({.loading = loading, .reference = stopwatch.lap()});
    }

    if (large) send(PauseTimeout{false});
    std::vector<Observation> observations = target_.run(cases);
    if (large) send(PauseTimeout{true});
    const double on_target = stopwatch.lap();

    for (size_t i = 0; i < cases.size(); ++i) {
      if (!observations[i].stop) observations[i].stop = planned_stops[i];
      Result result = judge_and_diagnose(cases[i], predictions[i], observations[i], grading_);
      Timing& timing = result.timing = timings[i];
      timing.target = on_target / static_cast<double>(cases.size());
      timing.judging = stopwatch.lap();
      result.seconds = timing.loading + timing.reference + timing.target + timing.judging;
      replies += encode_reply(std::move(result));
    }
    if (large) send(PauseTimeout{false});
    channel_.write_all(replies);
  }

  void operator()(const RecordRequest& request) {
    target_.record(request.test, [this](const Recording& recording) { send(recording); });
    send(Done{});
  }

  void operator()(const ReplayRequest& request) {
    send(target_.replay(request.file, request.seconds));
    send(Done{});
  }

 private:
  void send(const Reply& reply) const { channel_.write_all(encode_reply(reply)); }

  const CaseEntry* entry_of(const CaseOrIndex& which) const {
    const size_t* index = std::get_if<size_t>(&which);
    return index != nullptr ? &entries_[*index] : nullptr;
  }

  const Descriptor& channel_;
  Target& target_;
  Grading grading_;
  std::span<const CaseEntry> entries_;
};

}  // namespace

void worker_main(const Descriptor& channel, const Path& scratch, const TargetChoice& choice, Grading grading,
                 std::span<const CaseEntry> entries) {
  const auto abort_with = [&](Abort::Cause cause, const std::exception& error) {
    channel.write_all(encode_reply(Abort{cause, error.what()}));
  };
  // The target is never destroyed, because a driver's own teardown could hang. The supervisor ends the
  // process.
  Target* target = nullptr;
  try {
    target = choice.kind.open(choice.options, scratch).release();
    channel.write_all(encode_reply(target->info()));
    RequestHandler handler(channel, *target, grading, entries);
    Inbox inbox;
    while (const auto line = inbox.receive_line(channel)) std::visit(handler, decode_request(*line));
  } catch (const InputError& error) {
    abort_with(Abort::Cause::BadInput, error);
  } catch (const SetupError& error) {
    abort_with(Abort::Cause::Setup, error);
  } catch (const std::exception& error) {
    abort_with(target == nullptr ? Abort::Cause::Setup : Abort::Cause::TargetLost, error);
  }
}

}  // namespace alphacts
