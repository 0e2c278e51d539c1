#include "suite/report/terminal.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "harness/system/process.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/findings/findings.h"
#include "suite/report/failure_text.h"

namespace alphacts {
namespace {

constexpr double kSecondsPerBar = 0.1;
constexpr double kSecondsPerLine = 5;
constexpr size_t kMostRedShownLive = 10;
constexpr size_t kMostShownInFull = 5;
constexpr size_t kMostListed = 8;

constexpr std::string_view kRed = "1;31";
constexpr std::string_view kGreen = "1;32";
constexpr std::string_view kBold = "1";

bool is_terminal() {
  static const bool kIsTerminal = isatty(STDOUT_FILENO) != 0 && environment_variable("TERM") != "dumb";
  return kIsTerminal;
}

std::string styled(std::string_view style, std::string_view text) {
  return is_terminal() && environment_variable("NO_COLOR").empty()
             ? fmt::format("\x1b[{}m{}\x1b[0m", style, text)
             : std::string(text);
}

size_t terminal_width() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string counts_text(const std::map<Status, size_t>& counts) {
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [status, count] : counts) parts.push_back(fmt::format("{}: {}", name_of(status), count));
  return join(parts, ", ");
}

std::string indented(const std::string& text) { return "    " + replace_all(text, "\n", "\n    "); }

void print_cause(const Cause& cause, const RunRecord& run, const RuleCatalogue& rules, size_t in_full) {
  const size_t count = cause.cases.size();
  fmt::print("\n{}\n", styled(kRed, fmt::format("{} case{}: {}", count, count == 1 ? "" : "s",
                                                printable(cause.title))));
  if (!cause.shared.empty()) fmt::print("  shared: {}\n", printable(cause.shared));
  size_t listed = 0;
  for (size_t i = 0; i < count; ++i) {
    const Result& result = run.results[cause.cases[i]];
    if (i < in_full) {
      fmt::print("  {} {}\n{}\n", status_text(result), styled(kBold, printable(result.name)),
                 indented(describe_result(result, rules)));
    } else if (!result.failure) {
      fmt::print("  {} {}: {}\n", status_text(result), printable(result.name),
                 printable(first_line(result.message)));
    } else if (++listed <= kMostListed) {
      fmt::print("  {} {}\n", status_text(result), printable(result.name));
    }
  }
  if (listed > kMostListed) fmt::print("  and {} more\n", listed - kMostListed);
}

void print_findings(const RunRecord& run) {
  const std::vector<SeenFinding> seen = findings_in(run.results);
  if (!seen.empty())
    fmt::print("failures that look like known findings, which docs/findings.md describes:\n");
  for (const auto& [finding, cases] : seen)
    fmt::print("{:>6} {}: {}\n", cases.size(), finding->id, finding->title);
}

void print_flakes(const RunRecord& run) {
  for (const Result& result : run.results) {
    if (is_flake(result))
      fmt::print("{} {}: {}\n", status_text(result), printable(result.name), printable(summary_of(result)));
  }
}

void print_warnings(const RunRecord& run) {
  std::map<std::string, std::vector<const Result*>> by_reason;
  size_t unjudged = 0;
  for (const Result& result : run.results) {
    if (result.status != Status::Warn) continue;
    if (!result.allowances.empty()) {
      by_reason[summary_of(result)].push_back(&result);
    } else if (++unjudged <= kMostShownInFull) {
      fmt::print(
          "Warn {}: {}\n", printable(result.name),
          printable(result.unjudged.empty() ? result.message : "not judged; " + result.unjudged.front()));
    }
  }
  for (const auto& [reason, results] : by_reason) {
    const std::string others = results.size() > 1 ? fmt::format(" and {} more", results.size() - 1) : "";
    fmt::print("Warn {}{}: {}\n", printable(results.front()->name), others, reason);
  }
}

void print_evidence(const RunRecord& run) {
  Evidence total;
  for (const Result& result : run.results) total.add(result.evidence.value_or(Evidence{}));
  if (total.seen == 0) return;
  fmt::print("judged {} of the {} values seen, {} of them to within 1/8 of their scale\n", total.judged,
             total.seen, total.narrow);
}

}  // namespace

void print_target(const TargetInfo& target) {
  fmt::print("{}: {}\n", styled(kBold, printable(target.name)),
             printable(fmt::format("{}; {}", target.renderer, target.version)));
  if (target.details.contains("warning"))
    fmt::print("warning: {}\n", printable(target.details.at("warning")));
  std::fflush(stdout);
}

void Progress::erase_bar() {
  if (std::exchange(bar_shown_, false)) std::fputs("\r\x1b[K", stdout);
}

std::string Progress::text() const {
  return fmt::format("{} of {} cases. {}.", done_, total_, counts_text(counts_));
}

void Progress::say(const std::string& line) {
  erase_bar();
  fmt::print("{}\n", line);
  std::fflush(stdout);
}

void Progress::add(const Result& result) {
  ++done_;
  ++counts_[result.status];
  if (is_red(result.status) && ++red_ <= kMostRedShownLive && total_ > kMostRedShownLive)
    say(fmt::format("{} {}", styled(kRed, status_text(result)), result.name));
  const double now = seconds_now();
  if (now - last_shown_ < (is_terminal() ? kSecondsPerBar : kSecondsPerLine)) return;
  last_shown_ = now;
  const double left = (now - started_) * static_cast<double>(total_ - done_) / static_cast<double>(done_);
  const std::string state =
      fmt::format("{}/{}  {}  about {:.0f} s left", done_, total_, counts_text(counts_), left);
  if (is_terminal()) {
    constexpr size_t kBarWidth = 24;
    const std::string bar =
        fmt::format("[{:<{}}] {}", std::string(kBarWidth * done_ / total_, '#'), kBarWidth, state);
    fmt::print("\r{}\x1b[K", bar.substr(0, terminal_width() - 1));
    bar_shown_ = true;
  } else {
    fmt::print("{}\n", state);
  }
  std::fflush(stdout);
}

void print_summary(const RunRecord& run, const std::vector<Cause>& causes, const RuleCatalogue& rules) {
  const size_t red = std::ranges::count_if(run.results, is_red, &Result::status);
  for (const Cause& cause : causes) print_cause(cause, run, rules, red <= kMostShownInFull ? red : 1);
  fmt::print("\n");
  print_findings(run);
  print_flakes(run);
  print_warnings(run);
  fmt::print("{}", skips_text(run));
  print_evidence(run);
  for (const std::string& note : run.notes) fmt::print("note: {}\n", printable(note));
  print_verdict(run);
}

std::string skips_text(const RunRecord& run) {
  std::map<std::string, size_t> reasons;
  for (const Result& result : run.results) {
    if (result.status == Status::Skip) ++reasons[summary_with_feature(result)];
  }
  std::multimap<size_t, std::string, std::greater<>> by_count;
  for (const auto& [reason, count] : reasons) by_count.emplace(count, reason);
  std::string text;
  size_t listed = 0;
  for (const auto& [count, reason] : by_count) {
    if (++listed <= kMostShownInFull) text += fmt::format("skipped {}: {}\n", count, printable(reason));
  }
  if (listed > kMostShownInFull)
    text += fmt::format("skipped more, for {} other reasons\n", listed - kMostShownInFull);
  return text;
}

std::string verdict_text(const RunRecord& run) {
  std::map<Status, size_t> counts;
  for (const Result& result : run.results) ++counts[result.status];
  return fmt::format("{} {} case{} in {:.1f} s. {}", run.is_green() ? "GREEN" : "RED", run.results.size(),
                     run.results.size() == 1 ? "" : "s", run.seconds, counts_text(counts));
}

void print_verdict(const RunRecord& run) {
  for (const std::string& problem : run.all_problems())
    fmt::print("{} {}\n", styled(kRed, "problem:"), printable(problem));
  const std::string text = verdict_text(run);
  const size_t word = text.find(' ');
  fmt::print("{}{}\n", styled(run.is_green() ? kGreen : kRed, text.substr(0, word)), text.substr(word));
}

void print_differences(const std::vector<RunRecord>& runs, const std::vector<std::string>& labels) {
  // A skip does not count as a disagreement between targets.
  std::map<std::string, std::map<Status, std::vector<std::string>>> outcomes;
  for (size_t i = 0; i < runs.size(); ++i) {
    for (const Result& result : runs[i].results) {
      if (result.observed != Status::Skip) outcomes[result.name][result.observed].push_back(labels[i]);
    }
  }
  std::map<std::string, std::vector<std::string>> groups;
  size_t total = 0;
  for (const auto& [name, by_status] : outcomes) {
    if (by_status.size() < 2) continue;
    std::vector<std::string> parts;
    for (const auto& [status, where] : by_status)
      parts.push_back(fmt::format("{} on {}", name_of(status), join(where, ", ")));
    groups[join(parts, "; ")].push_back(name);
    ++total;
  }
  fmt::print("{}\n", styled(kBold, fmt::format("The runs differ on {} case{}, leaving skips aside.", total,
                                               total == 1 ? "" : "s")));
  for (const auto& [how, names] : groups) {
    fmt::print("  {}: {}{}\n", printable(how), printable(names.front()),
               names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : "");
  }
}

}  // namespace alphacts
