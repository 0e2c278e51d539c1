#include "suite/bundle/repro_trial.h"

#include <fmt/core.h>

#include <optional>
#include <string>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/bundle/repro.h"
#include "suite/judge/compare.h"

namespace alphacts {
namespace {

// Extra seconds for compiling a reproducer, and for its own alarm to go off before any timeout of ours.
constexpr double kReplayAllowance = 5;

// A reproducer's exit codes.
constexpr int kFaultIsAbsent = 0;
constexpr int kFaultShows = 1;
constexpr int kNoContext = 2;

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
  if (failure.kind == FailureKind::Stopped) return code != kFaultIsAbsent && code != kNoContext;
  // A script with a syntax error also exits with 1, so look for the reproducer's own failure message too.
  // Such an error says "Unexpected token", which must not count.
  const std::string output = replace_all(to_lower(replay.program.output), "unexpected", "");
  return code == kFaultShows && output.find("expected") != std::string::npos;
}

}  // namespace

std::string try_reproducer(const WorkerOptions& options, const FailingCase& failing, const Path& file) {
  if (failing.result.failure->kind == FailureKind::Bleeding)
    return "the reproducer was not run: look at it around its canvas";
  WorkerOptions with_long_timeout = options;
  with_long_timeout.timeout += 2 * kReplayAllowance;
  try {
    Worker worker(with_long_timeout, {});
    const std::optional<Replay> replay = worker.replay(file, options.timeout + kReplayAllowance);
    if (const std::optional<Death>& death = worker.death()) {
      const bool expected = failing.result.failure->kind == FailureKind::Stopped;
      return fmt::format("the reproducer {}\n{}", expected ? "shows the fault" : "stopped the target",
                         death->message);
    }
    return fmt::format("the reproducer {}\n{}",
                       shows_fault(failing, replay.value()) ? "shows the fault" : "does NOT show the fault",
                       trim(replay->program.output));
  } catch (const SetupError& error) {
    return fmt::format("the reproducer could not be run: {}", error.what());
  }
}

}  // namespace alphacts
