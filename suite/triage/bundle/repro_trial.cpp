#include "suite/triage/bundle/repro_trial.h"

#include <fmt/core.h>
#include <re2/re2.h>

#include <optional>
#include <string>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/judge/compare.h"
#include "suite/triage/bundle/repro.h"

namespace alphacts {
namespace {

// Extra seconds for compiling a reproducer, and for its own alarm to go off before any timeout of ours.
constexpr double kReplayAllowance = 5;
constexpr size_t kLogBytesSearched = 100'000;

// A reproducer's exit codes.
constexpr int kFaultIsAbsent = 0;
constexpr int kFaultShows = 1;
constexpr int kCannotTell = 2;

bool page_shows_fault(const FailingCase& failing, const Pixels& page) {
  const Failure& failure = *failing.result.failure;
  const int zoom = html_zoom(failing.test.page, failure.size);
  const Point at{failure.pixel.x * zoom + zoom / 2, failure.pixel.y * zoom + zoom / 2};
  return fits_in({at, {1, 1}}, page.size()) &&
         !is_legal(legal_alternatives(failing), pixel_at(page, index_of(at, page.size())));
}

bool shows_fault(const FailingCase& failing, const Replay& replay) {
  const Failure& failure = *failing.result.failure;
  if (replay.page && fails_on_page(failing)) return page_shows_fault(failing, *replay.page);
  const int code = replay.program.exit_code;
  if (failure.kind == FailureKind::Stopped) return code != kFaultIsAbsent && code != kCannotTell;
  // A script with a syntax error also exits with 1, so look for the reproducer's own failure message too.
  // Such an error says "Unexpected token", which must not count.
  const std::string output = replace_all(to_lower(replay.program.output), "unexpected", "");
  return code == kFaultShows && output.find("expected") != std::string::npos;
}

// The rest of a browser's log is about its fonts, its bus and its updates.
std::vector<std::string> messages_in(const std::string& log) {
  static const RE2 kTelling(
      R"(((?:WebGL(?: warning)?: |GL_INVALID_|GL_OUT_OF_|Received signal|#\d+ 0x|FATAL:|\S+-CRITICAL ).*?)(?:", source:.*|" \{file:.*|"\])?$)");
  std::vector<std::string> messages;
  for (const std::string_view line : split(log, '\n')) {
    std::string message;
    if (RE2::PartialMatch(std::string(line), kTelling, &message) &&
        std::ranges::count(messages, message) == 0 && message.find("CONTEXT_LOST") == std::string::npos &&
        message.find("was lost") == std::string::npos)
      messages.push_back(message);
  }
  return messages;
}

}  // namespace

ReproTrial try_reproducer(const WorkerOptions& options, const FailingCase& failing, const Path& file) {
  if (failing.result.failure->kind == FailureKind::Bleeding)
    return {.verdict = "the reproducer was not run: look at it around its canvas"};
  WorkerOptions replaying = options;
  replaying.timeout += 2 * kReplayAllowance;
  replaying.target.options.web.logs_console = true;
  ReproTrial trial;
  try {
    Worker worker(replaying, {});
    const std::optional<Replay> replay = worker.replay(file, options.timeout + kReplayAllowance);
    const std::optional<Death>& death = worker.death();
    trial.shows_fault =
        death ? failing.result.failure->kind == FailureKind::Stopped : shows_fault(failing, replay.value());
    trial.verdict = death ? "the reproducer stopped the target" : "the reproducer does NOT show the fault";
    trial.output = death ? first_line(death->message) : trim(replay->program.output);
    trial.messages = messages_in(worker.log(kLogBytesSearched));
  } catch (const SetupError& error) {
    trial.verdict = fmt::format("the reproducer could not be run: {}", error.what());
    trial.could_start = false;
  }
  if (trial.shows_fault) trial.verdict = "the reproducer shows the fault";
  return trial;
}

}  // namespace alphacts
