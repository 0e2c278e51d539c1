#include "suite/report/junit.h"

#include <fmt/core.h>

#include "suite/report/failure_text.h"
#include "suite/report/markup.h"

namespace alphacts {
namespace {

// GitLab refuses files above 30 MB, so after this many failures only the message and the command are given.
constexpr size_t kMostDetailedFailures = 2000;

// As piglit has it, a known failure counts as skipped: it did not pass, and is no news.
std::string_view element_for(Status status) {
  switch (status) {
    case Status::Fail:
    case Status::UnexpectedImprovement: return "failure";
    case Status::Crash:
    case Status::Timeout:
    case Status::Missing: return "error";
    case Status::Skip:
    case Status::Warn:
    case Status::ExpectedFail:
    case Status::KnownFlake: return "skipped";
    case Status::Pass:
    case Status::Flake: break;
  }
  return {};
}

std::string test_case(const Result& result, const std::string& details) {
  const size_t dot = result.name.rfind('.');
  const std::string start =
      fmt::format(R"(    <testcase classname="{}" name="{}" file="{}" time="{:.6f}")",
                  escape_markup(result.name.substr(0, dot)), escape_markup(result.name.substr(dot + 1)),
                  escape_markup(result.file), result.seconds);
  const std::string_view element = element_for(result.status);
  if (element.empty()) return start + "/>\n";
  const std::string message = escape_markup(first_line(result.message));
  if (element == "skipped")
    return fmt::format("{}><skipped message=\"{}: {}\"/></testcase>\n", start, status_text(result), message);
  return fmt::format("{0}>\n      <{1} type=\"{2}\" message=\"{3}\">{4}</{1}>\n    </testcase>\n", start,
                     element, status_text(result), message, escape_markup(details));
}

}  // namespace

void write_junit(const RunRecord& run, const RuleCatalogue& rules, const Sink& sink) {
  const auto count = [&](std::string_view element) -> size_t {
    return std::ranges::count(run.results, element,
                              [](const Result& result) { return element_for(result.status); });
  };
  const std::vector<std::string> problems = run.all_problems();
  const std::string totals = fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}")",
                                         run.results.size() + problems.size(), count("failure"),
                                         count("error") + problems.size(), count("skipped"), run.seconds);
  sink(
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite "
                  "name=\"alphacts {1}\" {0}>\n",
                  totals, escape_markup(run.target.name)));
  size_t failures = 0;
  for (const Result& result : run.results) {
    if (!is_red(result.status)) {
      sink(test_case(result, ""));
    } else {
      sink(test_case(result, ++failures <= kMostDetailedFailures ? describe_result(result, rules)
                                                                 : "repeat: " + result.repeat));
    }
  }
  // A reader of this file alone must see why the run is red.
  for (size_t i = 0; i < problems.size(); ++i) {
    sink(test_case({.name = fmt::format("alphacts.problem_{}", i + 1), .message = problems[i]}, problems[i]));
  }
  sink("  </testsuite>\n</testsuites>\n");
}

}  // namespace alphacts
