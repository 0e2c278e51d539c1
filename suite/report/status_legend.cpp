#include "suite/report/status_legend.h"

#include <nlohmann/json.hpp>
#include <string>

#include "suite/judge/status.h"

namespace alphacts {
namespace {

// Each status has a mark besides its colour, for readers who cannot tell the colours apart.
struct StatusStyle {
  int rank;  // The lower, the sooner a reader needs to see it.
  const char* mark;
  const char* meaning;
};

StatusStyle style_of(Status status) {
  switch (status) {
    case Status::Crash: return {1, "✕", "The target crashed."};
    case Status::Timeout: return {2, "✕", "The target did not answer in time."};
    case Status::Fail: return {3, "✕", "The target did what WebGL does not allow."};
    case Status::Missing: return {4, "✕", "The case has no result."};
    case Status::UnexpectedImprovement: return {5, "↑", "Not what the baseline says: update the baseline."};
    case Status::Flake: return {6, "↻", "The result changed on a second try."};
    case Status::KnownFlake: return {7, "↻", "Listed as a case whose result varies."};
    case Status::ExpectedFail: return {8, "◆", "It fails, as the baseline says."};
    case Status::Warn:
      return {9, "!", "Outside the letter but accepted by Khronos, or nothing could be judged."};
    case Status::Pass: return {10, "✓", "Everything judged was legal."};
    case Status::Skip: break;
  }
  return {11, "○", "The case was skipped."};
}

// A class in the viewer's style.css.
const char* tone_of(Status status) {
  if (is_red(status)) return "bad";
  if (status == Status::Pass) return "good";
  return status == Status::Skip ? "quiet" : "warn";
}

}  // namespace

Json status_legend() {
  Json legend;
  for (const auto& [status, name] : all_named<Status>()) {
    const StatusStyle style = style_of(status);
    legend[std::string(name)] = {
        {"rank", style.rank}, {"tone", tone_of(status)}, {"mark", style.mark}, {"meaning", style.meaning}};
  }
  return legend;
}

}  // namespace alphacts
