#include "suite/report/failure_text.h"

#include <fmt/core.h>

#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/findings/findings.h"

namespace alphacts {
namespace {

constexpr size_t kMostRulesSpelledOut = 2;
constexpr size_t kMostExplanationsListed = 4;

std::string diagnosis_line(const Result& result) {
  if (result.diagnosis) return "cause:  " + title_of(*result.diagnosis);
  std::vector<std::string> fitting;
  std::ranges::transform(result.explanations, std::back_inserter(fitting), title_of);
  if (fitting.empty()) return "cause:  no known wrong behaviour fits";
  if (fitting.size() > kMostExplanationsListed) {
    fitting.resize(kMostExplanationsListed);
    fitting.emplace_back("more");
  }
  return "cause:  not settled; this case alone would fit: " + join(fitting, "; ");
}

}  // namespace

std::string summary_of(const Result& result) {
  if (!result.change.empty()) return "it fails in a new way: " + result.change;
  if (is_flake(result)) return std::string(split(result.message, '\n').back());
  if (!needed_allowance(result)) return std::string(first_line(result.message));
  std::vector<std::string> reasons;
  for (const Allowance allowance : result.allowances) reasons.emplace_back(reason_for(allowance));
  return join(reasons, "; ");
}

std::string summary_with_feature(const Result& result) {
  return summary_of(result) + (result.feature.empty() ? "" : " [" + result.feature + "]");
}

std::string describe_result(const Result& result, const RuleCatalogue& rules) {
  std::vector<std::string> lines{result.message};
  if (!result.change.empty()) lines.push_back("new:    " + result.change);
  if (const auto& failure = result.failure) {
    if (static_cast<size_t>(failure->step) < failure->steps.size())
      lines.push_back("step:   " + failure->steps[failure->step]);
    if (!failure->later_steps.empty())
      lines.push_back("later:  it also fails at " + steps_text(failure->later_steps));
    for (const std::string& input : failure->inputs) lines.push_back("input:  " + input);
    const Finding* finding = finding_with_id(result.finding);
    if (!result.cause.empty()) {
      lines.push_back("cause:  " + result.cause);
    } else if (failure->kind == FailureKind::Range && (result.diagnosis || finding == nullptr)) {
      lines.push_back(diagnosis_line(result));
    }
    if (finding != nullptr)
      lines.push_back(
          fmt::format("known:  it looks like the finding {}. {}", finding->id, finding->versions_text()));
    for (size_t i = 0; i < result.rules.size(); ++i) {
      const Rule* rule = rules.find(result.rules[i]);
      std::string line = "rule:   " + result.rules[i];
      if (rule != nullptr)
        line +=
            fmt::format(" ({})", rule->source) + (i < kMostRulesSpelledOut ? "\n        " + rule->text : "");
      lines.push_back(line);
    }
    if (!result.harness_rules.empty()) {
      lines.push_back("note:   the harness stood in for the target in: " + join(result.harness_rules, ", "));
    }
    lines.push_back("file:   " + result.file);
  }
  if (!result.repeat.empty()) lines.push_back("repeat: " + result.repeat);
  return printable(join(lines, "\n"));
}

}  // namespace alphacts
