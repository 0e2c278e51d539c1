#include "suite/triage/experiment/experiment.h"

#include <fmt/core.h>

#include <set>

#include "harness/case/write/case_writer.h"
#include "suite/triage/experiment/confounded_facts.h"
#include "suite/triage/experiment/explicit_forms.h"
#include "suite/triage/experiment/inference.h"
#include "suite/triage/experiment/title.h"
#include "suite/triage/experiment/unseen_writes.h"
#include "suite/triage/reduce/clearest_pixel.h"
#include "suite/triage/reduce/reduce_on_target.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

// A case that could not be reduced is varied only near its end.
constexpr size_t kMostStepsVaried = 24;
constexpr size_t kMostSuspectSteps = 3;

std::set<PixelType> upload_types_of(const Case& test) {
  std::set<PixelType> types{PixelType::UnsignedByte};
  for (const Step& step : test.steps) {
    if (const auto* upload = std::get_if<Upload>(&step)) types.insert(upload->transfer.type);
  }
  return types;
}

class Experimenter {
 public:
  Experimenter(const WorkerOptions& options, const FailingCase& reduced, double seconds)
      : pool_(for_many_attempts(options, reduced.result), 1),
        reduced_(reduced),
        deadline_(seconds_now() + seconds),
        // A crash would take a whole group with it.
        batch_size_(reduced.result.failure->kind == FailureKind::Stopped ? 1
                                                                         : options.target.kind.group_size) {}

  Experiment run() {
    const Recording recording = pool_.record(reduced_.test).value_or(Recording{});
    found_.spelling = spelling_of(recording);
    const Trace trace = relevant_calls(reduced_.test, recording, reduced_.result);
    found_.trials.push_back({reduced_.test, reduced_.result, trace, Outcome::Fails});
    tried_.insert(case_file_text(reduced_.test));
    // If the fault needs a fresh process, every trial in a used one would pass.
    is_isolated_ = !has_same_symptom(reduced_.result, pool_.run_one(&reduced_.test));
    if (is_isolated_) batch_size_ = 1;

    const Trial spelled_out =
        first_that_fails(explicit_forms(reduced_.test, found_.spelling.is_web), found_.trials.front());
    const Trial plain = first_that_fails({with_early_framebuffers(spelled_out.test)}, spelled_out);
    const Trial filled = first_that_fails({with_telling_contents(plain.test)}, plain);
    // What has been tried already is left out, so bases that are the same cost nothing.
    for (const Trial& base : {Trial(found_.trials.front()), filled}) try_removals(base);
    if (!found_.spelling.is_web) try_first_clears(plain);
    try_suspects(filled, plain);
    found_.trigger = infer_trigger(suspects_in(trace, reduced_), found_.trials);
    narrow_to_most_failures(found_.trigger, found_.trials);
    settle_confounded_facts(found_.trigger, found_.trials);
    std::erase_if(found_.siblings, [&](const TracedCall& call) { return !found_.trigger.holds_at(call); });
    return std::move(found_);
  }

 private:
  Trace relevant_calls(const Case& test, const Recording& recording, const Result& result) const {
    Trace trace = trace_of(test, recording, result.failure.get());
    if (reduced_.result.failure->wrong_pixels > 0) drop_unseen_writes(trace, test);
    return trace;
  }

  Trial first_that_fails(std::vector<Case> forms, Trial otherwise) {
    for (Case& form : forms) {
      const size_t before = found_.trials.size();
      try_all({{std::move(form), SideEffect::Hides}}, otherwise);
      if (found_.trials.size() > before && found_.trials.back().outcome == Outcome::Fails)
        return found_.trials.back();
      // A form changes several things at once, so its passing says little.
      found_.trials.resize(before);
    }
    return otherwise;
  }

  void try_removals(const Trial& base) {
    Variations variations(base.test);
    vary_setup(variations, found_.spelling.is_web, Reach::Removals);
    vary_framebuffers(variations, Reach::Removals);
    const size_t steps = base.test.steps.size();
    for (size_t step = steps - std::min(steps, kMostStepsVaried); step < steps; ++step) {
      vary_arguments(variations, step, Reach::Removals);
      vary_presence(variations, step);
      if (only_sets_state(base.test.steps[step])) continue;
      vary_order(variations, step, Reach::Removals);
      vary_state(variations, step, Reach::Removals);
    }
    try_all(variations.take(), base);
  }

  void try_first_clears(const Trial& base) {
    if (base.result.failure->wrong_pixels == 0) return;
    Variations variations(base.test);
    for (size_t step = 0; step < std::min(base.test.steps.size(), kMostStepsVaried); ++step)
      vary_first_clear(variations, step);
    try_all(variations.take(), base);
  }

  // Varies everything at the step that is suspected most, until no other becomes so.
  void try_suspects(const Trial& base, const Trial& plain) {
    const std::vector<TracedCall> suspects = suspects_in(base.trace, {base.test, base.result});
    std::set<size_t> varied;
    while (!suspects.empty() && varied.size() < kMostSuspectSteps) {
      const size_t step = infer_trigger(suspects, found_.trials).operation.step;
      if (!varied.insert(step).second) break;
      Variations variations(base.test);
      vary_arguments(variations, step, Reach::Everything);
      vary_setup(variations, found_.spelling.is_web, Reach::Everything);
      vary_framebuffers(variations, Reach::Everything);
      vary_state(variations, step, Reach::Everything);
      vary_order(variations, step, Reach::Everything);
      try_all(variations.take(), base);
    }
    // An integer format cannot be cleared to a colour.
    Variations variations(plain.test);
    vary_framebuffers(variations, Reach::Everything);
    try_all(variations.take(), plain);
  }

  void try_all(std::vector<Variation> variations, const Trial& base) {
    std::vector<Variation> batch;
    for (Variation& variation : variations) {
      if (seconds_now() > deadline_) {
        found_.was_cut_short = true;
        return;
      }
      if (!is_worth_trying(variation.test, reduced_.test) ||
          !tried_.insert(case_file_text(variation.test)).second)
        continue;
      batch.push_back(std::move(variation));
      if (batch.size() == batch_size_) try_batch(std::exchange(batch, {}), base);
    }
    try_batch(std::move(batch), base);
  }

  void try_batch(std::vector<Variation> batch, const Trial& base) {
    std::vector<Job> jobs;
    for (Variation& variation : batch) {
      variation.test.name = fmt::format("alpha.variation.{}", jobs.size());
      jobs.emplace_back(&variation.test);
    }
    if (is_isolated_ && !jobs.empty()) pool_.stop_workers();
    std::map<const Case*, Result> results;
    pool_.run(jobs, [&](Job job, Result result) {
      results[std::get<const Case*>(job)] = with_telling_pixel(std::move(result));
      return true;
    });
    for (Variation& variation : batch) {
      Trial trial{variation.test, results[&variation.test]};
      trial.outcome = outcome_of(variation, trial.result, base.result);
      if (trial.outcome == Outcome::Fails && meets_fault_of_another_type(trial, base)) continue;
      if (trial.outcome == Outcome::Passes && errs_by_another_rule(trial.test, base.test)) continue;
      const auto recording = trial.outcome == Outcome::SaysNothing ? std::nullopt : pool_.record(trial.test);
      if (!recording) continue;
      trial.trace = relevant_calls(trial.test, *recording, trial.result);
      trial.is_decisive = variation.is_decisive;
      std::erase_if(trial.trace, [&](const TracedCall& call) {
        return call.step == variation.overwritten_step ||
               (trial.outcome != Outcome::Fails && variation.covered.has(call.step));
      });
      if (errs_in_another_call(trial)) {
        found_.siblings.push_back(trial.trace.back());
      } else {
        found_.trials.push_back(std::move(trial));
      }
    }
  }

  // A browser converts each pixel type with code of its own, and one crash of a tab looks like any other.
  bool meets_fault_of_another_type(const Trial& trial, const Trial& base) const {
    return found_.spelling.is_web && upload_types_of(trial.test) != upload_types_of(base.test) &&
           (base.result.failure->kind == FailureKind::Stopped ||
            spreads_to_other_channels(base.result, trial.result));
  }

  // Such a trial ends before the call that is being varied, and so says nothing about it.
  bool errs_in_another_call(const Trial& trial) const {
    const Trace& reduced = found_.trials.front().trace;
    return trial.outcome == Outcome::Fails && trial.result.failure->kind == FailureKind::WrongError &&
           !reduced.empty() && !trial.trace.empty() && trial.trace.back().kind != reduced.back().kind;
  }

  Pool pool_;
  const FailingCase& reduced_;
  double deadline_;
  size_t batch_size_;
  bool is_isolated_ = false;
  std::set<std::string> tried_;
  Experiment found_;
};

}  // namespace

std::string Experiment::title() const { return title_of(trigger, effect.words); }

Experiment experiment_on(const WorkerOptions& options, const FailingCase& reduced, double seconds) {
  Experiment experiment = Experimenter(options, reduced, seconds).run();
  experiment.effect = effect_of(experiment.trigger, experiment.trials, experiment.spelling);
  return experiment;
}

}  // namespace alphacts
