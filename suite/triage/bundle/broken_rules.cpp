#include "suite/triage/bundle/broken_rules.h"

#include <algorithm>
#include <map>
#include <string_view>

#include "reference/model/context/prediction.h"
#include "suite/triage/experiment/behaviours.h"

namespace alphacts {
namespace {

constexpr size_t kMostRules = 3;

// What each kind of call must do in any state.
std::string_view rule_of(CallKind kind) {
  using enum CallKind;
  static const std::map<CallKind, std::string_view> kRules{
      {Drawing, "frag.computed-alpha"},     {Clearing, "clear.value"},
      {Blitting, "blit.no-blend"},          {Copying, "copy.as-read"},
      {Reading, "read.stored-values"},      {Uploading, "tex.base-formats"},
      {Invalidating, "buf.invalidate"},     {Compositing, "comp.premultiplied"},
      {Exporting, "out.respects-attribute"}};
  return kRules.contains(kind) ? kRules.at(kind) : "";
}

// Those of the unusual conditions, or else `otherwise`.
std::vector<std::string> rules_of(const Trigger& trigger, std::string_view otherwise) {
  std::vector<std::string> rules;
  for (const Fact& condition : trigger.conditions) {
    const Dimension& dimension = *condition.dimension;
    if (!condition.is_usual() && std::ranges::count(dimension.rule_kinds, trigger.call.kind) > 0 &&
        !dimension.rule.empty() && std::ranges::count(rules, dimension.rule) == 0)
      rules.emplace_back(dimension.rule);
  }
  if (rules.empty() && !otherwise.empty()) rules.emplace_back(otherwise);
  return rules;
}

std::vector<std::string> derived_rules(const FailingCase& reduced, const Experiment& experiment) {
  const Failure& failure = *reduced.result.failure;
  if (failure.kind == FailureKind::Invariance) return {"inv.repeatable"};
  if (failure.kind == FailureKind::WrongError) {
    const auto errors = predict(reduced.test).errors;
    const auto due =
        std::ranges::find(errors, failure.legal_error, [](const auto& entry) { return entry.second.error; });
    if (due != errors.end()) return {std::string(due->second.rule)};
    return rules_of(experiment.trigger,
                    experiment.trigger.call.kind == CallKind::Reading ? "read.formats" : "");
  }
  if (failure.wrong_pixels == 0) return rules_at_stake({}, &failure);
  const std::string rule(experiment.effect.diagnosis ? behaviour_of(*experiment.effect.diagnosis).rule : "");
  return !rule.empty() ? std::vector{rule}
                       : rules_of(experiment.trigger, rule_of(experiment.trigger.call.kind));
}

// One fault may break other rules in other cases.
std::vector<std::string> rules_on_record(const Finding& finding, const Case& test) {
  std::vector<std::string> cited;
  std::ranges::copy_if(finding.rules, std::back_inserter(cited),
                       [&](const std::string& id) { return std::ranges::count(test.rules, id) > 0; });
  return cited.empty() ? finding.rules : cited;
}

}  // namespace

std::vector<std::string> broken_rules(const BugFacts& facts) {
  std::vector<std::string> rules = facts.known != nullptr ? rules_on_record(*facts.known, facts.reduced.test)
                                                          : derived_rules(facts.reduced, facts.experiment);
  rules.resize(std::min(rules.size(), kMostRules));
  return rules;
}

}  // namespace alphacts
