#include "suite/triage/experiment/summary.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "reference/model/context/prediction.h"
#include "suite/triage/experiment/inference.h"

namespace alphacts {
namespace {

// A fact that a call does not have at all is one that does not hold.
std::string value_in(const Call& operation, const Fact& fact) {
  const Fact* own = operation.find(fact.dimension);
  return own != nullptr ? own->value.name : "no";
}

std::vector<Fact> lacking_in(const Call& operation, const std::vector<Fact>& facts) {
  std::vector<Fact> lacking = facts;
  std::erase_if(lacking, [&](const Fact& fact) { return operation.has(fact); });
  return lacking;
}

bool is_near_miss(const Trial& trial, const Trigger& trigger) {
  const Call* operation = counterpart_in(trial.trace, trigger);
  if (trial.outcome == Outcome::Fails || operation == nullptr) return false;
  const std::vector<Fact> lacking = lacking_in(*operation, trigger.conditions);
  return lacking.size() == 1 && (trial.outcome == Outcome::FaultGone || !lacking.front().is_usual());
}

}  // namespace

std::vector<VariedFact> varied_facts(const Experiment& experiment) {
  const Trigger& trigger = experiment.trigger;
  std::vector<VariedFact> rows;
  for (const Fact& fact : trigger.call.facts) rows.push_back({fact, trigger.needs(fact.dimension)});
  for (const Trial& trial : experiment.trials) {
    const Call* operation = counterpart_in(trial.trace, trigger);
    for (VariedFact& row : rows) {
      if (operation == nullptr || operation->has(row.fact)) continue;
      const bool applies = operation->find(row.fact.dimension) != nullptr || !row.fact.is_usual();
      if (trial.outcome == Outcome::Fails && applies) row.fails_with.insert(value_in(*operation, row.fact));
      if (row.is_needed && is_near_miss(trial, trigger))
        row.passes_with.insert(value_in(*operation, row.fact));
    }
  }
  std::erase_if(rows, [](const VariedFact& row) {
    return !row.is_needed && (row.fact.is_derived() || row.fails_with.empty());
  });
  std::stable_partition(rows.begin(), rows.end(), [](const VariedFact& row) { return row.is_needed; });
  return rows;
}

std::vector<const Trial*> near_misses(const Experiment& experiment) {
  const Trigger& trigger = experiment.trigger;
  std::vector<const Trial*> found;
  for (const Trial& trial : experiment.trials) {
    if (is_near_miss(trial, trigger)) found.push_back(&trial);
  }
  std::set<const Trial*> workarounds;
  for (const Trial* trial : found) {
    if (is_workaround(*trial, experiment)) workarounds.insert(trial);
  }
  std::ranges::stable_sort(found, {}, [&](const Trial* trial) {
    return std::tuple(!workarounds.contains(trial), trial->outcome != Outcome::FaultGone,
                      lacking_in(*counterpart_in(trial->trace, trigger), trigger.call.facts).size(),
                      trial->test.steps.size());
  });
  return found;
}

bool is_workaround(const Trial& near_miss, const Experiment& experiment) {
  if (near_miss.outcome != Outcome::FaultGone) return false;
  const Trial& reduced = experiment.trials.front();
  if (!reduced.result.failure->picture) return true;
  const Expectation intended = predict(reduced.test).checks.at(reduced.result.failure->step);
  const Expectation other = predict(near_miss.test).checks.rbegin()->second;
  if (intended.values.size != other.values.size) return false;
  const float margin = intended.full_scale[0] / 255;
  const auto is_near = [&](const Range& one, const Range& another) {
    return std::abs(one.ideal - another.ideal) <= margin;
  };
  for (size_t index = 0; index < intended.values.size.area(); ++index) {
    if (!std::ranges::equal(intended.values.at(index), other.values.at(index), is_near)) return false;
  }
  return true;
}

std::pair<Fact, std::string> lacking_condition(const Trial& near_miss, const Trigger& trigger) {
  const Call& operation = *counterpart_in(near_miss.trace, trigger);
  const Fact lacking = lacking_in(operation, trigger.conditions).front();
  return {lacking, value_in(operation, lacking)};
}

}  // namespace alphacts
