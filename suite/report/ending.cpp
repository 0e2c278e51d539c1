#include "suite/report/ending.h"

#include <fmt/core.h>

#include "suite/report/terminal.h"

namespace alphacts {
namespace {

constexpr size_t kMostRedNamed = 5;

std::string red_cases_text(const RunRecord& run) {
  std::string text;
  size_t red = 0;
  for (const Result& result : run.results) {
    if (is_red(result.status) && ++red <= kMostRedNamed)
      text += fmt::format("{}: {}\n", status_text(result), result.name);
  }
  return red <= kMostRedNamed ? text : text + fmt::format("and {} more red cases\n", red - kMostRedNamed);
}

}  // namespace

std::string ending_of(const RunRecord& run, const std::string& output) {
  std::string text = verdict_text(run) + "\n";
  for (const std::string& problem : run.all_problems()) text += "Problem: " + problem + "\n";
  text += red_cases_text(run) + skips_text(run);
  if (!output.empty())
    return text + "Next: open report.html in the output folder, on the computer that ran alphacts.";
  return text + "Next: read the details in the terminal. With --output, a run also writes a report.";
}

std::string ending_without_verdict(std::string_view cause, const std::string& output) {
  return fmt::format("The run stopped without a verdict.\nCause: {}\nNext: start alphacts again{}.", cause,
                     output.empty() ? "" : "; with --resume it keeps the results so far");
}

}  // namespace alphacts
