#include "suite/report/junit.h"

#include <fmt/core.h>

#include "harness/system/text.h"
#include "suite/report/failure_text.h"
#include "suite/report/xml.h"

namespace alphacts {
namespace {

// GitLab refuses files above 30 MB, so after this many failures only the message and the command are given.
constexpr size_t kMostDetailedFailures = 2000;

// A known failure counts as skipped, as in piglit: it did not pass, but must not fail the job.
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

// A flake does not fail the job. Readers that know Maven Surefire's elements mark it, and the others show its
// output.
void add_flake(pugi::xml_node test_case, const Result& result, const std::string& details) {
  const bool wrong_result = result.observed == Status::Fail && !result.unattributed_crash;
  const pugi::xml_node flake = append_element(test_case, wrong_result ? "flakyFailure" : "flakyError");
  set_attribute(flake, "type", "Flake");
  set_attribute(flake, "message", summary_of(result));
  append_element(test_case, "system-out", details);
}

void add_test_case(pugi::xml_node suite, const Result& result, const std::string& details) {
  const std::string_view name = result.name;
  const size_t dot = name.rfind('.');
  const pugi::xml_node test_case = append_element(suite, "testcase");
  set_attribute(test_case, "classname", name.substr(0, dot));
  set_attribute(test_case, "name", name.substr(dot + 1));
  set_attribute(test_case, "file", result.file);
  set_attribute(test_case, "time", fmt::format("{:.6f}", result.seconds));

  const std::string element(element_for(result.status));
  if (is_flake(result)) add_flake(test_case, result, details);
  if (element.empty()) return;
  const pugi::xml_node outcome =
      append_element(test_case, element.c_str(), is_red(result.status) ? details : "");
  if (is_red(result.status)) {
    set_attribute(outcome, "type", status_text(result));
    set_attribute(outcome, "message", first_line(result.message));
  } else {
    set_attribute(outcome, "message", fmt::format("{}: {}", status_text(result), summary_of(result)));
  }
}

void set_totals(pugi::xml_node element, const RunRecord& run, size_t problems) {
  std::map<std::string_view, size_t> counts;
  for (const Result& result : run.results) ++counts[element_for(result.status)];
  set_attribute(element, "tests", std::to_string(run.results.size() + problems));
  set_attribute(element, "failures", std::to_string(counts["failure"]));
  set_attribute(element, "errors", std::to_string(counts["error"] + problems));
  set_attribute(element, "skipped", std::to_string(counts["skipped"]));
  set_attribute(element, "time", fmt::format("{:.3f}", run.seconds));
}

}  // namespace

void write_junit(const RunRecord& run, const RuleCatalogue& rules, const Sink& sink) {
  const std::vector<std::string> problems = run.all_problems();
  pugi::xml_document document;
  const pugi::xml_node suites = append_element(document, "testsuites");
  const pugi::xml_node suite = append_element(suites, "testsuite");
  set_attribute(suite, "name", "alphacts " + run.target.name);
  set_totals(suites, run, problems.size());
  set_totals(suite, run, problems.size());

  size_t failures = 0;
  for (const Result& result : run.results) {
    std::string details;
    if (is_red(result.status) || is_flake(result)) {
      ++failures;
      details =
          failures <= kMostDetailedFailures ? describe_result(result, rules) : "repeat: " + result.repeat;
    }
    add_test_case(suite, result, details);
  }
  // A reader of this file alone must see why the run is red, so each problem becomes a test case with an
  // error.
  for (size_t i = 0; i < problems.size(); ++i) {
    add_test_case(suite,
                  {.name = fmt::format("alphacts.problem_{}", i + 1),
                   .status = Status::Missing,
                   .message = problems[i]},
                  problems[i]);
  }
  write_xml(document, "  ", sink);
}

}  // namespace alphacts
