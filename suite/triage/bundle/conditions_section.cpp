#include <fmt/core.h>

#include "harness/system/text.h"
#include "suite/triage/bundle/call_listing.h"
#include "suite/triage/bundle/markdown.h"
#include "suite/triage/bundle/report_sections.h"
#include "suite/triage/experiment/summary.h"

namespace alphacts {
namespace {

constexpr size_t kMostValuesListed = 8;
constexpr size_t kMostChangedLines = 40;

std::string cell(const std::string& text) { return replace_all(text, "|", "\\|"); }

std::string values_text(const std::set<std::string>& values) {
  std::vector<std::string> listed(values.begin(), values.end());
  if (listed.size() > kMostValuesListed) {
    listed.resize(kMostValuesListed - 1);
    listed.push_back(fmt::format("and {} more", values.size() - listed.size()));
  }
  return cell(join(listed, ", "));
}

std::string table_text(const Experiment& experiment) {
  std::string rows;
  std::vector<std::string> switches;
  for (const VariedFact& row : varied_facts(experiment)) {
    // A switch that is off here and makes no difference needs no row of its own.
    if (!row.is_needed && row.fact.is_usual() && row.fails_with.size() == 1) {
      switches.push_back(cell(row.fact.dimension->subject));
      continue;
    }
    rows += fmt::format("| {} | {} | {} | {} | {} |\n", cell(row.fact.dimension->subject),
                        cell(row.fact.value.name), row.is_needed ? "**yes**" : "no",
                        values_text(row.fails_with), values_text(row.passes_with));
  }
  std::string text;
  if (!rows.empty())
    text =
        "| Varied | Here | Needed | Still fails with | Passes with |\n|---|---|---|---|---|\n" + rows + "\n";
  if (!switches.empty())
    text += "It also still fails after a change to any of these: " + join(switches, ", ") + ".\n\n";
  return experiment.platform.spelled(text);
}

std::string siblings_text(const Experiment& experiment) {
  std::set<std::string> functions;
  for (const Call& call : experiment.siblings) functions.insert(code_span(call.function));
  if (functions.empty()) return {};
  return "Under these conditions the error also comes from " +
         join({functions.begin(), functions.end()}, ", ") + ".\n\n";
}

std::string near_miss_text(const BugFacts& facts, const BundleFacts& bundle) {
  if (!bundle.near_miss) return "No variation was found that passes with only one thing changed.\n\n";
  const Trial& trial = *bundle.near_miss->trial;
  const auto [fact, value] = lacking_condition(trial, facts.experiment.trigger);
  std::string text = facts.experiment.platform.spelled(
      fmt::format("The nearest variation that passes changes {} from {} to {}.",
                  code_span(fact.dimension->subject), code_span(fact.value.name), code_span(value)));
  // After a crash or an error there are no pixels to compare it with.
  if (is_workaround(trial, facts.experiment))
    text += facts.reduced.result.failure->picture
                ? " It should give the same result, and does, so it is a workaround."
                : " That is a workaround where the change is acceptable.";
  const std::vector<std::string> changes = changed_lines(call_listing(facts.reduced.test, bundle.calls),
                                                         call_listing(trial.test, bundle.near_miss->calls));
  text += " It is attached as `passing.json`.\n\n";
  return changes.empty() || changes.size() > kMostChangedLines
             ? text
             : text + code_block(join(changes, "\n"), "diff");
}

}  // namespace

std::string conditions_section(const BugFacts& facts, const BundleFacts& bundle) {
  const Experiment& experiment = facts.experiment;
  if (experiment.trials.size() < 2) return {};
  std::string text = fmt::format(
      "#### What it depends on\n\n{} variations were run, each with one thing changed. The table is about "
      "the state at {}.",
      experiment.trials.size() - 1, code_span(experiment.trigger.call.function));
  if (experiment.was_cut_short) text += " Time ran out before all were tried.";
  return text + "\n\n" + table_text(experiment) + siblings_text(experiment) + near_miss_text(facts, bundle);
}

}  // namespace alphacts
