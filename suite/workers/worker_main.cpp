#include "suite/workers/worker_main.h"

#include <nlohmann/json.hpp>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/diagnose/diagnose.h"
#include "suite/judge/judge.h"
#include "suite/record/result_json.h"
#include "suite/select/selection.h"

namespace alphacts {
namespace {

class Stopwatch {
 public:
  double lap() { return seconds_now() - std::exchange(last_, seconds_now()); }

 private:
  double last_ = seconds_now();
};

// A refusal that only WebGL makes would be the harness's own on a native target, and prove nothing.
std::string why_errors_prove_nothing(const Prediction& prediction, ErrorSource source) {
  for (const auto& [step, predicted] : prediction.errors) {
    if (source == ErrorSource::WebGl) break;
    if (predicted.webgl_only) return "only WebGL raises this error, so here it would test only the harness";
    if (source == ErrorSource::Neither)
      return "this error is GL ES's, which neither desktop GL nor an emulated canvas raises";
  }
  return {};
}

// Whether predicting and judging could take long enough to pass for a hang of the target.
bool is_large(const Case& test) { return test.size.area() * test.steps.size() > size_t{1} << 20; }

Result judge_and_diagnose(const Case& test, const Prediction& prediction, const Observation& observation) {
  Result result = result_of(test.name, judge(test, prediction, observation));
  if (!result.failure || result.failure->kind != FailureKind::Range) return result;
  try {
    result.explanations = explanations_for(test, result.failure->step, prediction, observation);
  } catch (const std::exception& error) {
    // Diagnosis is only a hint. A bug in it must not turn the verdict into a Crash of the target.
    result.message += std::string("\nalphacts could not diagnose this: ") + error.what();
  }
  return result;
}

class Server {
 public:
  Server(const Descriptor& channel, Target& target, std::span<const CaseEntry> entries)
      : channel_(channel), target_(target), entries_(entries) {}

  void answer(const Json& request) {
    if (request.contains("run")) return run(request["run"]);
    if (request.contains("record")) record(load(request["record"]));
    if (request.contains("replay")) replay(request["replay"], request.at("seconds"));
    send({{"done", true}});
  }

 private:
  void send(const Json& message) const { channel_.write_all(to_line(message) + "\n"); }

  Case load(const Json& which) const {
    if (!which.is_number())
      return parse_case(which.at("text").get_ref<const std::string&>(), which.at("name"));
    const CaseEntry& entry = entries_[which.get<size_t>()];
    return entry.file->load(entry.combination);
  }

  void run(const Json& group) {
    Stopwatch clock;
    std::vector<Case> cases;
    std::vector<Prediction> predictions;
    std::vector<Timing> timings;
    std::string replies;
    bool large = false;
    for (const Json& which : group) {
      Case test = load(which);
      const double loading = clock.lap();
      large = large || is_large(test);
      if (large) send({{"clock", false}});
      Prediction prediction =
          which.is_number() ? predict_entry(entries_[which.get<size_t>()], test) : predict(test);
      if (std::string reason = why_errors_prove_nothing(prediction, target_.error_source(test));
          !reason.empty()) {
        replies +=
            to_line(journal_entry(judge_and_diagnose(test, prediction, {.unsupported = std::move(reason)}))) +
            "\n";
        continue;
      }
      cases.push_back(std::move(test));
      predictions.push_back(std::move(prediction));
      timings.push_back({loading, clock.lap()});
    }
    if (large) send({{"clock", true}});
    const std::vector<Observation> observations = target_.run(cases);
    if (large) send({{"clock", false}});
    const double on_target = clock.lap();
    for (size_t i = 0; i < cases.size(); ++i) {
      Result result = judge_and_diagnose(cases[i], predictions[i], observations[i]);
      result.timing = {timings[i].loading, timings[i].reference,
                       on_target / static_cast<double>(cases.size()), clock.lap()};
      result.seconds =
          result.timing.loading + result.timing.reference + result.timing.target + result.timing.judging;
      replies += to_line(journal_entry(result)) + "\n";
    }
    if (large) send({{"clock", true}});
    channel_.write_all(replies);
  }

  void record(const Case& test) {
    target_.record(test, [&](const Recording& recording) {
      Json steps = Json::array();
      for (const Recording::Part& part : recording.steps)
        steps.push_back({{"code", part.code}, {"observed", part.observed}});
      send({{"recording",
             {{"declarations", recording.declarations},
              {"setup", recording.setup},
              {"steps", steps},
              {"context", recording.context},
              {"kind", recording.kind},
              {"library", recording.library}}}});
    });
  }

  void replay(const std::string& file, double seconds) {
    const Replay replay = target_.replay(file, seconds);
    Json out{{"output", replay.program.output}};
    out["exitCode"] = replay.program.exit_code;
    if (replay.page)
      out["page"] = {{"width", replay.page->size().width},
                     {"height", replay.page->size().height},
                     {"rgba", to_base64(replay.page->bytes())}};
    send({{"replayed", out}});
  }

  const Descriptor& channel_;
  Target& target_;
  std::span<const CaseEntry> entries_;
};

}  // namespace

void worker_main(const Descriptor& channel, const Path& scratch, const TargetChoice& choice,
                 std::span<const CaseEntry> entries) {
  const auto send = [&](const char* key, const Json& value) {
    channel.write_all(to_line(Json{{key, value}}) + "\n");
  };
  // The target is never destroyed: the supervisor ends it, and a driver's own teardown could hang.
  Target* target = nullptr;
  try {
    target = choice.kind.open(choice.options, scratch).release();
    send("ready", target->info());
    Server server(channel, *target, entries);
    Inbox inbox;
    while (const auto line = inbox.receive_line(channel)) server.answer(Json::parse(*line));
  } catch (const InputError& error) {
    send("input", error.what());
  } catch (const SetupError& error) {
    send("setup", error.what());
  } catch (const std::exception& error) {
    send(target == nullptr ? "setup" : "lost", error.what());
  }
}

}  // namespace alphacts
