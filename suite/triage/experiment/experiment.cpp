#include "suite/triage/experiment/experiment.h"

#include <fmt/core.h>

#include <set>

#include "harness/case/write/case_writer.h"
#include "suite/triage/experiment/confounded_facts.h"
#include "suite/triage/experiment/explicit_forms.h"
#include "suite/triage/experiment/inference.h"
#include "suite/triage/experiment/title.h"
#include "suite/triage/experiment/trace.h"
#include "suite/triage/experiment/variations.h"
#include "suite/triage/reduce/clearest_pixel.h"
#include "suite/triage/reduce/reduce_on_target.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

constexpr size_t kMostSuspectSteps = 3;

std::set<PixelType> upload_types_of(const Case& test) {
  std::set<PixelType> types{PixelType::UnsignedByte};
  for (const Step& step : test.steps) {
    if (const auto* upload = std::get_if<Upload>(&step)) types.insert(upload->transfer.type);
  }
  return types;
}

// The first clear of a framebuffer belongs to the step that makes it, and the next step has it bound.
size_t step_that_binds(const Case& test, size_t step) {
  return std::holds_alternative<Framebuffer>(test.steps[step]) ? step + 1 : step;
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
    const TargetPlatform platform = found_.platform =
        platform_of(reduced_.test, pool_.record(reduced_.test).value_or(Recording{}));
    const Trial reduced{reduced_.test, reduced_.result, relevant_calls(reduced_.test, reduced_.result),
                        Outcome::Fails};
    found_.trials.push_back(reduced);
    tried_.insert(case_file_text(reduced_.test));

    // If the fault needs a fresh process, every trial in a used one would pass.
    is_isolated_ = !has_same_symptom(reduced_.result, pool_.run_one(&reduced_.test));
    if (is_isolated_) batch_size_ = 1;

    const Trial spelled_out = first_that_fails(forms_without_canvas(reduced_.test, platform), reduced);
    const Trial early = first_that_fails({with_early_framebuffers(spelled_out.test)}, spelled_out);
    const Trial plain = first_that_fails({with_single_sampled_blits(early.test)}, early);
    const auto with_contents = [&](FirstContents contents) {
      return explicit_form(plain.test, platform, {.contents = contents}).test;
    };
    const Trial filled =
        first_that_fails({with_contents(FirstContents::Colors), with_contents(FirstContents::Zeros)}, plain);
    // What has been tried already is left out, so bases that are the same cost nothing.
    for (const Trial* base : {&reduced, &filled}) try_all(removals_from(base->test, platform), *base);
    try_suspects(filled, plain);

    // Only a step of its own shows which of a harness's calls has raised an error.
    const Trial& blamed = reduced_.result.failure->wrong_pixels > 0 ? reduced : spelled_out;
    found_.trigger = infer_trigger(suspects_in(blamed.trace, {blamed.test, blamed.result}), found_.trials);
    settle_confounded_facts(found_.trigger, found_.trials);
    std::erase_if(found_.siblings, [&](const Call& call) { return !found_.trigger.holds_at(call); });
    return std::move(found_);
  }

 private:
  Trace relevant_calls(const Case& test, const Result& result) const {
    return trace_of(test, found_.platform, result.failure.get(), reduced_.result.failure->wrong_pixels > 0);
  }

  Trial first_that_fails(std::vector<Case> forms, Trial otherwise) {
    for (Case& form : forms) {
      const size_t before = found_.trials.size();
      try_all({{std::move(form), SideEffect::MayMaskFault}}, otherwise);
      if (found_.trials.size() > before && found_.trials.back().outcome == Outcome::Fails)
        return found_.trials.back();
      // A form changes several things at once, so its passing says little.
      found_.trials.resize(before);
    }
    return otherwise;
  }

  // Varies everything at the likeliest step, and repeats that if another becomes the likeliest.
  void try_suspects(const Trial& base, const Trial& plain) {
    const std::vector<Call> suspects = suspects_in(base.trace, {base.test, base.result});
    std::set<size_t> varied;
    while (!suspects.empty() && varied.size() < kMostSuspectSteps) {
      const Trigger likeliest = infer_trigger(suspects, found_.trials);
      if (!varied.insert(likeliest.call.step).second) break;
      try_all(variations_at(base.test, likeliest.call.step, found_.platform, DimensionScope::State), base);
      // An integer format cannot be cleared to a colour, so it needs a base without the added clears.
      if (const Call* call = counterpart_in(plain.trace, likeliest))
        try_all(variations_at(plain.test, step_that_binds(plain.test, call->step), found_.platform,
                              DimensionScope::Argument),
                plain);
    }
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
      results[std::get<const Case*>(job)] = with_clearest_pixel(std::move(result));
      return true;
    });
    for (Variation& variation : batch) {
      Trial trial{variation.test, results[&variation.test]};
      trial.outcome = outcome_of(variation, trial.result, base.result);
      if (trial.outcome == Outcome::Fails && meets_fault_of_another_type(trial, base)) continue;
      // If the fault is a missing error, such a trial passes for a reason of its own.
      if (trial.outcome == Outcome::Passes && errs_by_another_rule(trial.test, base.test)) continue;
      if (trial.outcome == Outcome::Inconclusive) continue;
      trial.trace = relevant_calls(trial.test, trial.result);
      if (trial.outcome != Outcome::Fails)
        std::erase_if(trial.trace, [&](const Call& call) { return call.step < variation.covered_steps; });
      if (errs_in_another_call(trial)) {
        found_.siblings.push_back(trial.trace.back());
      } else {
        found_.trials.push_back(std::move(trial));
      }
    }
  }

  // A browser converts each pixel type with code of its own, and one crash of a tab looks like any other.
  bool meets_fault_of_another_type(const Trial& trial, const Trial& base) const {
    return found_.platform.is_web && upload_types_of(trial.test) != upload_types_of(base.test) &&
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

std::string Experiment::title() const { return title_of(trigger, platform, effect.words); }

bool Experiment::explains(const FailingCase& failing) const {
  const Failure* failure = failing.result.failure.get();
  const auto has_its_symptom = [&](const Trial& trial) {
    return trial.outcome == Outcome::Fails && symptom_of(*trial.result.failure).covers(symptom_of(*failure));
  };
  if (!has_same_symptom(trials.front().result, failing.result) ||
      std::ranges::none_of(trials, has_its_symptom))
    return false;
  const Trace trace = trace_of(failing.test, platform, failure, failure->wrong_pixels > 0);
  return std::ranges::any_of(trace, [&](const Call& call) {
    // The trace of a wrong error ends at the step that is at fault.
    const bool could_be_cause = failure->kind != FailureKind::WrongError || call.step == trace.back().step;
    const bool is_of_kind =
        call.kind == trigger.call.kind || std::ranges::count(siblings, call.kind, &Call::kind) > 0;
    return could_be_cause && is_of_kind && trigger.holds_at(call);
  });
}

Experiment experiment_on(const WorkerOptions& options, const FailingCase& reduced, double seconds) {
  Experiment experiment = Experimenter(options, reduced, seconds).run();
  experiment.effect = effect_of(experiment.trigger, experiment.trials, experiment.platform);
  return experiment;
}

}  // namespace alphacts
