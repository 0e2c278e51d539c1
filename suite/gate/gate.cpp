#include "suite/gate/gate.h"

#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

bool is_one_of(std::optional<Status> status, std::initializer_list<Status> statuses) {
  return std::ranges::find(statuses, status) != statuses.end();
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
  // If the baseline cannot be written, this says so now and not after the run. It leaves the file as it is.
  if (options.update_baseline) const AtomicFile trial(options.baseline);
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

std::optional<Status> Gate::expected(const std::string& name) const {
  const auto found = baseline_.entries().find(name);
  return found == baseline_.entries().end() ? std::nullopt : std::optional(found->second.status);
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
  const Status status = outcome(result.observed, expected(result.name));
  const bool flaky = result.flaky || (result.stray_death && status == Status::Pass);
  if ((is_red(status) || flaky) && flakes_.match(result.name) != nullptr) return Status::KnownFlake;
  return flaky ? Status::Flake : status;
}

void Gate::apply(Result& result) const {
  result.status = status_of(result);
  if (const auto& death = result.stray_death) {
    result.message += fmt::format(
        "{}{}\nflaky: {} of the worker in this case's group or just after it, which no case alone causes",
        result.message.empty() ? "" : "\n", death->message, name_of(death->status));
  }
  if (result.status != Status::UnexpectedImprovement) return;
  const ListLine& line = baseline_.line_of(baseline_.entries().at(result.name));
  const std::string advice =
      fmt::format("{} {}: {}", result.observed == Status::Fail ? "change to Fail" : "delete", line.place,
                  trim(line.text));
  result.message = result.message.empty() ? advice : advice + "\n" + result.message;
}

void Gate::require_renderer(const std::string& renderer) const {
  if (regex_finds(options_.expect_renderer, renderer, "--expect-renderer")) return;
  throw SetupError(fmt::format("the renderer is \"{}\", which does not match --expect-renderer {}", renderer,
                               options_.expect_renderer));
}

size_t Gate::update_baseline(const std::vector<Result>& results) {
  std::map<std::string, std::optional<Status>> changes;
  for (const Result& result : results) {
    if (is_red(status_of(result)))
      changes[result.name] = is_red(result.observed) ? std::optional(result.observed) : std::nullopt;
  }
  std::error_code ignored;
  if (changes.empty() && std::filesystem::exists(options_.baseline, ignored)) return 0;
  const std::string text = baseline_.updated(changes);
  write_file(options_.baseline, text);
  baseline_ = Baseline(text, options_.baseline);
  return changes.size();
}

}  // namespace alphacts
