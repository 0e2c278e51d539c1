#include "suite/gate/gate.h"

#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/own_files.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

bool is_one_of(std::optional<Status> status, std::initializer_list<Status> statuses) {
  return std::ranges::find(statuses, status) != statuses.end();
}

// Nothing for a result that needs no row.
std::optional<Baseline::Row> row_for(const Result& result) {
  if (!is_red(result.observed) && !needed_allowance(result)) return {};
  return Baseline::Row{result.observed, result.signature};
}

}  // namespace

Status outcome(Status observed, std::optional<Status> baseline) {
  using enum Status;
  switch (observed) {
    case Pass:
    case Skip: return is_one_of(baseline, {Fail, Crash, Timeout, Missing}) ? UnexpectedImprovement : observed;
    case Fail:
      if (is_one_of(baseline, {Crash, Timeout})) return UnexpectedImprovement;
      return is_one_of(baseline, {Fail, ExpectedFail}) ? ExpectedFail : Fail;
    case Crash: return is_one_of(baseline, {Crash, ExpectedFail}) ? ExpectedFail : Crash;
    case Timeout: return baseline == Timeout ? ExpectedFail : Timeout;
    case Warn:
      if (is_one_of(baseline, {Fail, Crash})) return UnexpectedImprovement;
      return baseline == Warn ? ExpectedFail : Warn;
    case Missing:
    case ExpectedFail:
    case Flake:
    case KnownFlake:
    case UnexpectedImprovement: break;  // No target produces these.
  }
  return observed;
}

Gate::Gate(const GateOptions& options, const TargetChoice& target)
    : options_(options), features_(options.features, target) {
  Problems problems;
  std::error_code ignored;
  const bool to_be_made = options.update_baseline && !std::filesystem::exists(options.baseline, ignored);
  if (!options.baseline.empty() && !to_be_made) {
    problems.attempt(
        [&] { baseline_ = Baseline(read_file(options.baseline, kMaxListBytes), options.baseline); });
  }
  for (const std::string& file : options.skips) problems.attempt([&] { skips_.add_file(file); });
  for (const std::string& file : options.flakes) problems.attempt([&] { flakes_.add_file(file); });
  problems.attempt([&] { regex_finds(options.expect_renderer, "", "--expect-renderer"); });

  problems.raise();
  if (!options.update_baseline) return;
  require_no_input(options.baseline, skips_.files());
  require_no_input(options.baseline, flakes_.files());
  // If the baseline cannot be written, this says so now and not after the run. It leaves the file as it is.
  const AtomicFile trial(options.baseline);
}

std::vector<Path> Gate::files() const {
  std::vector<Path> files = skips_.files();
  files.insert(files.end(), flakes_.files().begin(), flakes_.files().end());
  if (!options_.baseline.empty()) files.emplace_back(options_.baseline);
  return files;
}

std::optional<Result> Gate::skip(const std::string& name) const {
  const std::string* place = skips_.match(name);
  if (place == nullptr) return {};
  return Result{.name = name,
                .observed = Status::Skip,
                .status = Status::Skip,
                .message = "listed at " + *place,
                .skip_reason = SkipReason::Listed};
}

const Baseline::Entry* Gate::entry_of(const std::string& name) const {
  const auto found = baseline_.entries().find(name);
  return found == baseline_.entries().end() || is_for_other_renderer_ ? nullptr : &found->second;
}

std::optional<Status> Gate::expected(const std::string& name) const {
  const Baseline::Entry* entry = entry_of(name);
  return entry != nullptr ? std::optional(entry->status) : std::nullopt;
}

bool Gate::has_changed(const Result& result) const {
  const Baseline::Entry* entry = entry_of(result.name);
  return entry != nullptr && entry->signature && result.signature &&
         !entry->signature->covers(*result.signature);
}

bool Gate::is_new_warning(const Result& result) const {
  const bool is_gated = !options_.baseline.empty() && !options_.update_baseline && baseline_.lists_warnings();
  return is_gated && needed_allowance(result) &&
         outcome(result.observed, expected(result.name)) == Status::Warn;
}

Status Gate::status_of(const Result& result) const {
  // A row says nothing about a case that the user has kept from running.
  if (result.observed == Status::Skip &&
      (skips_.match(result.name) != nullptr || features_.is_waived(result.feature)))
    return Status::Skip;
  // A Missing row accepts that a case which passed in --previous is skipped now.
  if (result.observed == Status::Skip && !options_.previous.empty() &&
      expected(result.name) == Status::Missing)
    return Status::Skip;
  const Status status = has_changed(result) || is_new_warning(result)
                            ? Status::Fail
                            : outcome(result.observed, expected(result.name));
  const bool flaky = result.flaky || (result.unattributed_crash && status == Status::Pass);
  if ((is_red(status) || flaky) && flakes_.match(result.name) != nullptr) return Status::KnownFlake;
  return flaky ? Status::Flake : status;
}

void Gate::apply(Result& result) const {
  result.status = status_of(result);
  if (const auto& death = result.unattributed_crash) {
    result.message += fmt::format(
        "{}{}\nflaky: {} of the worker in this case's group or just after it, which no case alone causes",
        result.message.empty() ? "" : "\n", death->message, name_of(death->status));
  }
  if (result.status == Status::Fail && has_changed(result)) {
    const Baseline::Entry& entry = *entry_of(result.name);
    result.change = fmt::format("{} has {}, and this is {}", baseline_.line_of(entry).place,
                                entry.signature->text(), result.signature->text());
  }
  if (result.status == Status::Fail && is_new_warning(result))
    result.message += fmt::format("\nthis is a Warn, for which {} has no row", options_.baseline);
  if (result.status != Status::UnexpectedImprovement) return;
  const ListLine& line = baseline_.line_of(*entry_of(result.name));
  const std::string remedy =
      row_for(result) ? fmt::format("change to {}", name_of(result.observed)) : "delete";
  const std::string advice = fmt::format("{} {}: {}", remedy, line.place, trim(line.text));
  result.message = result.message.empty() ? advice : advice + "\n" + result.message;
}

void Gate::meet(const TargetInfo& target) {
  if (!regex_finds(options_.expect_renderer, target.renderer, "--expect-renderer")) {
    throw SetupError(fmt::format("the renderer is \"{}\", which does not match --expect-renderer {}",
                                 target.renderer, options_.expect_renderer));
  }
  is_for_other_renderer_ = !baseline_.renderer().empty() && !regex_finds("^(?:" + baseline_.renderer() + ")$",
                                                                         target.renderer, options_.baseline);
  if (is_for_other_renderer_) return;
  features_.allow_missing(baseline_.lacks());
  for (const auto& [place, pattern] : baseline_.flakes())
    flakes_.add_pattern(pattern, place, Path(options_.baseline).parent_path());
}

std::vector<std::string> Gate::notes(const TargetInfo& target) const {
  const std::string& file = options_.baseline;
  if (is_for_other_renderer_) {
    return {fmt::format(
        R"({} excuses nothing here: its line "# recorded on:" has the renderer {}, and this is {})", file,
        baseline_.renderer(), target.renderer)};
  }
  std::vector<std::string> notes;
  for (const std::string& feature : baseline_.lacks()) {
    if (target.features.contains(feature))
      notes.push_back(
          fmt::format("{} records a lack of {}, which the target has now; delete that line", file, feature));
  }
  return notes;
}

Baseline::Changes Gate::changes_for(const std::vector<Result>& results) const {
  Baseline::Changes changes;
  for (const Result& result : results) {
    const Status status = status_of(result);
    const Baseline::Entry* entry = entry_of(result.name);
    const bool is_unlisted_warning = status == Status::Warn && needed_allowance(result);
    const bool no_longer_warns = status == Status::Pass && expected(result.name) == Status::Warn;
    const bool lacks_signature = status == Status::ExpectedFail && result.signature && !entry->signature;
    if (is_red(status) || is_unlisted_warning || no_longer_warns || lacks_signature)
      changes[result.name] = row_for(result);
  }
  return changes;
}

std::string Gate::update_baseline(const RunRecord& run) {
  const std::string& file = options_.baseline;
  if (is_for_other_renderer_) return file + " is left alone, because it is for another renderer";
  if (!run.problems.empty() || std::ranges::none_of(run.results, was_judged))
    return file + " is left alone, because the run was not sound";
  // The first recording says what the target is. After that, a lost feature is a regression.
  FeatureGate features = features_;
  const std::set<std::string> lacks = features.lacks(run.target, run.results);
  if (baseline_.is_blank()) features.allow_missing(lacks);
  if (!features.problems(run.target, run.results).empty())
    return file + " is left alone, because the target lacks a feature that it needs";

  const Baseline::Changes changes = changes_for(run.results);
  const std::string text = baseline_.updated(changes, lacks);
  write_file(file, text);
  baseline_ = Baseline(text, file);
  features_.allow_missing(lacks);
  return fmt::format(
      "{}: {} row{} changed{}", file, changes.size(), changes.size() == 1 ? "" : "s",
      lacks.empty() ? "" : "; it records the lack of " + join({lacks.begin(), lacks.end()}, ", "));
}

}  // namespace alphacts
