#include "suite/triage/bundle/bundle.h"

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <utility>

#include "harness/case/write/case_writer.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "reference/model/context/prediction.h"
#include "suite/report/pictures.h"
#include "suite/select/library.h"
#include "suite/triage/bundle/broken_rules.h"
#include "suite/triage/bundle/bug_report.h"
#include "suite/triage/bundle/bundle_folder.h"
#include "suite/triage/bundle/dead_calls.h"
#include "suite/triage/bundle/repro_trial.h"
#include "suite/triage/experiment/summary.h"
#include "suite/triage/experiment/title.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

constexpr int kMagnifiedSide = 128;
constexpr std::pair<const char*, PictureView> kPictureFiles[] = {{"expected.png", PictureView::Expected},
                                                                 {"actual.png", PictureView::Actual},
                                                                 {"difference.png", PictureView::Difference}};

// If the target crashes or hangs, the recording ends with the call that did it. A driver that corrupts its
// memory may do that only now and then.
Recording record_calls(const WorkerOptions& options, const FailingCase& failing) {
  constexpr int kMostTries = 5;
  const Failure& failure = *failing.result.failure;
  std::string death;
  for (int tries = 0; tries < kMostTries; ++tries) {
    Worker worker(options, {});
    const std::optional<Recording> recording = worker.record(failing.test);
    death = worker.death().value_or(Death{}).message;
    if (recording &&
        (failure.wrong_pixels == 0 || (std::ssize(recording->steps) > failure.step && death.empty())))
      return up_to_failure(*recording, failure);
  }
  throw SetupError("case.json is the reduced case, but the target ended while its calls were recorded: " +
                   death);
}

Recording live_calls(const Recording& all, const Case& test, const Trigger& trigger) {
  // A call that raises an error can look dead, whether the error is due or not.
  if (!predict(test).errors.empty()) return all;
  Recording live =
      without_dead_calls(all, is_rendering(trigger.call.kind) ? LateState::Dead : LateState::Kept);
  if (!live.steps.empty() && live.steps.back().statements.empty()) live.steps.back() = all.steps.back();
  return live;
}

// It has no dead calls, unless the fault needs one.
BundleFacts write_reproducer(BundleFolder& folder, const BugFacts& facts, const WorkerOptions& options) {
  const FailingCase& failing = facts.reduced;
  const auto write_and_try = [&](const Recording& calls) {
    BundleFacts tried{calls, make_reproducer(failing, calls, options.timeout)};
    const Path file = folder.write(tried.reproducer.file_name, tried.reproducer.source);
    tried.trial = try_reproducer(options, failing, file);
    return tried;
  };
  const Recording all = record_calls(options, failing);
  BundleFacts tried = write_and_try(live_calls(all, failing.test, facts.experiment.trigger));
  if (tried.trial.shows_fault) return tried;
  tried = write_and_try(all);
  tried.has_dead_calls = true;
  return tried;
}

// The first of the near misses that passes in a fresh process too.
std::optional<NearMiss> confirmed_near_miss(const Experiment& experiment, const WorkerOptions& options,
                                            bool with_dead_calls) {
  constexpr size_t kMostTried = 3;
  const std::vector<const Trial*> trials = near_misses(experiment);
  for (const Trial* trial : std::span(trials).first(std::min(trials.size(), kMostTried))) {
    Pool pool(options, 1);
    const std::optional<Recording> calls = pool.record(trial->test);
    if (calls && pool.run_one(&trial->test).observed == Status::Pass)
      return NearMiss{trial, with_dead_calls ? *calls : live_calls(*calls, trial->test, experiment.trigger)};
  }
  return {};
}

// The ancestor's description and rules would be about steps that are gone.
std::string case_text(Case test, const std::string& description, std::vector<std::string> rules) {
  test.description = description;
  test.rules = std::move(rules);
  return case_file_text(test);
}

Json conditions_json(const Experiment& experiment) {
  Json conditions = Json::array();
  for (const Fact& fact : experiment.trigger.conditions)
    conditions.push_back({{"subject", experiment.platform.spelled(fact.dimension->subject)},
                          {"value", experiment.platform.spelled(fact.value.name)},
                          {"phrase", words_of(fact, experiment.trigger, experiment.platform).first}});
  const Call& call = experiment.trigger.call;
  return {{"title", experiment.title()},
          {"function", call.function},
          {"kind", name_of(call.kind)},
          {"conditions", conditions}};
}

}  // namespace

ReproTrial write_bundle(const Path& path, const BugFacts& facts, const WorkerOptions& options) {
  const FailingCase& failing = facts.reduced;
  BundleFolder folder(path, conditions_json(facts.experiment));
  folder.write("case.json", case_text(failing.test, facts.title(), broken_rules(facts)));
  if (const std::optional<Picture>& picture = failing.result.failure->picture) {
    for (const auto& [name, view] : kPictureFiles)
      folder.write(name, as_text(picture_png(*picture, view, kMagnifiedSide)));
  }
  BundleFacts bundle = write_reproducer(folder, facts, options);
  bundle.near_miss = confirmed_near_miss(facts.experiment, options, bundle.has_dead_calls);
  if (bundle.near_miss)
    folder.write("passing.json", case_text(bundle.near_miss->trial->test,
                                           "The nearest variation of case.json that passes.", {}));
  folder.write("report.md", bug_report(facts, bundle, shipped_rules()));
  return bundle.trial;
}

}  // namespace alphacts
