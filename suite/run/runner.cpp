#include "suite/run/runner.h"

#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/run/rerun.h"

namespace alphacts {
namespace {

// A driver that fails everything must not make the results too large to hold or to open.
constexpr size_t kMostPictures = 3000;

bool carries_group_death(const Result& result) {
  return result.unattributed_crash && !result.group.empty() && !is_red(result.observed);
}

std::string repeat_command(const RunOptions& options, const std::string& name) {
  std::string command = shell_quote(options.program) + " run";
  for (const std::string& path : options.selection.paths) command += " " + shell_quote(path);
  return fmt::format("{} {} --filter {}", command, options.worker.arguments(), name);
}

}  // namespace

Runner::Runner(const RunOptions& options)
    : options_(options),
      library_(options.selection.paths,
               folders_allowed_into(options.output.empty() ? options.log_file : options.output,
                                    options.selection.allowed_folders)),
      selection_(select_cases(library_, options.selection)),
      gate_(options.gate, options.worker.target),
      record_{.digest = selection_.digest,
              .selected = selection_.total,
              .shard = options.selection.shard,
              .tier = selection_.tier,
              .strict = options.worker.grading == Grading::Strict,
              .max_flakes = options.max_flakes},
      results_(selection_.cases.size()) {
  if (!options.output.empty()) require_replaceable_outputs(options.output, inputs());
  if (!options.gate.previous.empty()) previous_.emplace(options.gate.previous, gate_);
  if (!options.output.empty()) journal_.emplace(options.output);
}

std::vector<Path> Runner::inputs() const {
  std::vector<Path> files = gate_.files();
  files.insert(files.end(), options_.selection.paths.begin(), options_.selection.paths.end());
  if (!options_.gate.previous.empty()) files.push_back(results_json_at(options_.gate.previous));
  if (const std::string& script = options_.worker.target.options.web.preload_script; !script.empty())
    files.emplace_back(script);
  return files;
}

const TargetInfo& Runner::start() {
  // Remove an earlier run's files now. If the target does not start, they could be mistaken for this run's.
  if (journal_ && !options_.resume) remove_outputs(options_.output);
  pool_.emplace(options_.worker, options_.jobs, cases());
  record_.target = pool_->start(cases().size());
  gate_.meet(record_.target);
  if (journal_) resume_or_begin_journal();
  return record_.target;
}

const TargetInfo& Runner::start_with_requirements_met() {
  start();
  const std::vector<std::string> unmet = gate_.features().problems(record_.target, {});
  if (!unmet.empty()) throw SetupError(join(unmet, "\n"));
  return record_.target;
}

void Runner::resume_or_begin_journal() {
  const bool resumed = options_.resume && journal_->resume(record_, [&](Result result) {
    const auto entry = std::ranges::lower_bound(cases(), result.name, {}, &CaseEntry::name);
    if (entry != cases().end() && entry->name == result.name)
      adopt(entry - cases().begin(), std::move(result));
  });
  if (!histories_.empty()) pool_->number_processes_after(histories_.rbegin()->first);
  remove_outputs(options_.output);
  if (!resumed) journal_->begin(record_);
}

const Result& Runner::store(size_t index, Result result) {
  if (result.failure && result.failure->picture && !result.run_again && ++pictures_ > kMostPictures)
    result.failure->picture.reset();
  if (journal_) journal_->append(result);
  adopt(index, std::move(result));
  return *results_[index];
}

void Runner::adopt(size_t index, Result result) {
  if (!results_[index]) {
    histories_[result.process].push_back(index);
    add_to(record_.timing, result.timing);
  }
  const CaseEntry& entry = cases()[index];
  result.status = gate_.status_of(result);
  sort_out_rules(entry, result);
  result.file = library_.display_path(*entry.file);
  if (result.failure || is_red(result.status) || !result.allowances.empty()) {
    result.axes = entry.file->axis_values(entry.combination);
    result.repeat = repeat_command(options_, entry.name);
    for (const size_t other : result.group) {
      if (result.run_again && other != index) result.repeat += " --filter " + cases().at(other).name;
    }
  }
  if (result.run_again && is_red(result.status)) ++confirmed_;
  if (result.run_again && is_flake(result)) ++flakes_;
  results_[index] = std::move(result);
}

void Runner::sort_out_rules(const CaseEntry& entry, Result& result) const {
  result.rules.clear();
  result.harness_rules.clear();
  for (std::string& id : rules_at_stake(entry.file->rules(entry.combination), result.failure.get())) {
    const Rule* rule = rules_.find(id);
    const bool by_harness =
        rule != nullptr && rule->not_tested_if && result.stand_ins.contains(*rule->not_tested_if);
    (by_harness ? result.harness_rules : result.rules).push_back(std::move(id));
  }
}

bool Runner::needs_rerun(size_t index) const {
  const size_t limit = options_.rerun_limit.value_or(options_.worker.target.kind.rerun_limit);
  const std::optional<Result>& result = results_[index];
  // Flakes beyond --max-flakes have made the run red too, so they count towards the limit.
  const size_t excess_flakes = flakes_ - std::min(flakes_, options_.max_flakes);
  if (!result || result->run_again || confirmed_ + excess_flakes >= limit) return false;
  return is_red(result->status) || carries_group_death(*result);
}

void Runner::rerun_case(size_t index) {
  const Result& first = results_[index].value();
  pool_->stop_workers();  // Some targets allow only one session at a time.
  if (carries_group_death(first)) {
    store(index, rerun_after_group_death(options_.worker, cases(), index, first,
                                         histories_[first.unattributed_crash->process]));
    return;
  }
  const std::vector<size_t>& history = histories_[first.process];
  store(index,
        rerun(options_.worker, cases(), index, first, {history.begin(), std::ranges::find(history, index)}));
}

// A worker that died between cases leaves its death with the last case that it ran.
void Runner::store_idle_deaths() {
  for (auto& [process, death] : pool_->take_idle_deaths()) {
    if (histories_[process].empty()) {
      record_.problems.push_back("a worker died before its first case: " + death.message);
      continue;
    }
    const size_t last = histories_[process].back();
    Result result = results_[last].value();
    result.unattributed_crash = std::move(death);
    store(last, std::move(result));
  }
}

void Runner::run_all(const std::function<void(const Result&)>& on_result) {
  for (size_t index = 0; index < cases().size(); ++index) {
    // Not journalled: a resumed run may have another skips list.
    if (std::optional<Result> skipped = gate_.skip(cases()[index].name)) {
      results_[index] = Result{};  // With a result in place, adopt() adds the case to no worker's history.
      adopt(index, std::move(*skipped));
    }
    if (results_[index]) on_result(*results_[index]);
  }
  const auto has_failed = [](const std::optional<Result>& result) {
    return result && is_red(result->status);
  };
  // With --fail-fast the pool stops at each red case, and goes on if that turns out to be a flake.
  do {
    std::vector<Job> jobs;
    for (size_t index = 0; index < cases().size(); ++index) {
      if (!results_[index]) jobs.emplace_back(index);
    }
    pool_->run(jobs, [&](Job job, Result result) {
      const Result& stored = store(std::get<size_t>(job), std::move(result));
      on_result(stored);
      return !options_.fail_fast || !is_red(stored.status);
    });
    store_idle_deaths();
    for (size_t index = 0; index < cases().size(); ++index) {
      if (needs_rerun(index)) rerun_case(index);
    }
  } while (std::ranges::none_of(results_, has_failed) &&
           !std::ranges::all_of(results_, &std::optional<Result>::has_value));
}

const Result& Runner::run_case(size_t index) {
  std::optional<Result> skipped = gate_.skip(cases()[index].name);
  store(index, skipped ? std::move(*skipped) : pool_->run_one(index));
  if (needs_rerun(index)) rerun_case(index);
  Result& result = *results_[index];
  gate_.apply(result);
  if (gate_.features().demands(result.feature)) {
    result.status = Status::Fail;
    result.message = gate_.features().problem_of(result.feature) + "\n" + result.message;
  }
  if (is_flake(result) && flakes_ > options_.max_flakes) result.status = Status::Fail;
  return result;
}

bool Runner::has_judged_nothing() const {
  return std::ranges::any_of(results_, &std::optional<Result>::has_value) &&
         std::ranges::none_of(
             results_, [](const std::optional<Result>& result) { return result && was_judged(*result); });
}

void Runner::note_stale_baseline_entries() {
  const Library shipped({});
  for (const auto& [name, entry] : gate_.baseline().entries()) {
    if (std::ranges::binary_search(cases(), name, {}, &CaseEntry::name) || library_.find(name) ||
        shipped.find(name))
      continue;
    record_.notes.push_back(fmt::format("{}: {} names no case", gate_.baseline().line_of(entry).place, name));
  }
}

size_t Runner::collect_results() {
  pool_.reset();
  record_.results.reserve(results_.size());
  for (std::optional<Result>& result : std::exchange(results_, {})) {
    if (result) record_.results.push_back(std::move(*result));
  }
  return cases().size() - record_.results.size();
}

RunRecord Runner::gated_record() {
  std::ranges::move(gate_.features().problems(record_.target, record_.results),
                    std::back_inserter(record_.problems));
  for (Result& result : record_.results) gate_.apply(result);
  record_.seconds = seconds_now() - started_;
  return std::move(record_);
}

RunRecord Runner::finish_early(const std::string& cause) {
  record_.problems.push_back(
      fmt::format("the run ended with {} cases left: {}", collect_results(), first_line(cause)));
  return gated_record();
}

RunRecord Runner::finish() {
  if (const size_t left = collect_results(); left > 0)
    record_.problems.push_back(fmt::format("--fail-fast left {} cases out", left));
  const size_t unconfirmed = std::ranges::count_if(
      record_.results, [](const Result& result) { return is_red(result.status) && !result.run_again; });
  if (unconfirmed > 0 && confirmed_ > 0) {
    record_.notes.push_back(
        fmt::format("{} red cases were confirmed in fresh processes; --rerun-limit left {} more unconfirmed",
                    confirmed_, unconfirmed));
  }
  if (options_.gate.update_baseline) record_.notes.push_back(gate_.update_baseline(record_));
  std::ranges::move(gate_.notes(record_.target), std::back_inserter(record_.notes));
  if (!gate_.baseline().entries().empty()) note_stale_baseline_entries();
  RunRecord record = gated_record();
  if (previous_) previous_->compare(record, library_, options_.selection.filters);
  return record;
}

}  // namespace alphacts
