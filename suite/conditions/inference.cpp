#include "suite/conditions/inference.h"

#include <algorithm>
#include <bitset>
#include <optional>
#include <tuple>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kMostFacts = 128;
constexpr size_t kMostConditions = 5;

// By their index in the suspect's facts.
using FactSet = std::bitset<kMostFacts>;

// For each operation of the suspect's kind, the facts that it shares with the suspect.
struct Comparison {
  Outcome outcome;
  std::vector<FactSet> shared;

  bool meets(const FactSet& conditions) const {
    return std::ranges::any_of(shared,
                               [&](const FactSet& facts) { return (facts & conditions) == conditions; });
  }
};

// Another call may meet the conditions and have no bearing on the result, so only the suspect's counterpart
// tells why a trial passes.
void keep_nearest(std::vector<FactSet>& calls) {
  if (calls.empty()) return;
  const size_t most =
      std::ranges::max(calls, {}, [](const FactSet& shared) { return shared.count(); }).count();
  std::erase_if(calls, [&](const FactSet& shared) { return shared.count() < most; });
}

struct Candidate {
  FactSet conditions;
  int explained = -1;  // The passing trials that do not meet it.
  int usual = 0;
  int derived = 0;
  int indices = 0;

  // Among equals, the facts that are listed first are the more fundamental.
  auto merit() const {
    return std::tuple(explained, -static_cast<int>(conditions.count()), -usual, -derived, -indices);
  }
};

class ConditionSearch {
 public:
  ConditionSearch(const TracedCall& suspect, std::span<const Trial> trials)
      : facts_(suspect.facts.data(), std::min(suspect.facts.size(), kMostFacts)) {
    for (size_t i = 0; i < facts_.size(); ++i) unusual_[i] = !facts_[i].is_usual;
    for (const Trial& trial : trials) {
      if (trial.outcome == Outcome::SaysNothing) continue;
      Comparison comparison{trial.outcome, {}};
      for (const TracedCall& operation : trial.trace) {
        if (operation.kind == suspect.kind) comparison.shared.push_back(shared_with(operation));
      }
      if (trial.outcome != Outcome::Fails) keep_nearest(comparison.shared);
      (trial.outcome == Outcome::Fails ? failing_ : passing_).push_back(std::move(comparison));
    }
  }

  // `explained` is negative if some trial fails without an operation of this kind.
  Candidate best() {
    for (size_t i = 0; i < facts_.size(); ++i) {
      const FactSet alone = FactSet().set(i);
      if (fits_failures(alone) && is_ever_missing(i)) usable_.push_back(i);
    }
    if (fits_failures({})) extend({}, 0);
    return best_;
  }

 private:
  FactSet shared_with(const TracedCall& operation) const {
    FactSet shared;
    for (size_t i = 0; i < facts_.size(); ++i) shared[i] = operation.has(facts_[i]);
    return shared;
  }

  bool fits_failures(const FactSet& conditions) const {
    return std::ranges::all_of(failing_, [&](const Comparison& trial) { return trial.meets(conditions); });
  }

  bool is_ever_missing(size_t fact) const {
    return std::ranges::any_of(passing_, [&](const Comparison& trial) {
      return (unusual_[fact] || trial.outcome == Outcome::Cured) &&
             std::ranges::any_of(trial.shared, [&](const FactSet& facts) { return !facts[fact]; });
    });
  }

  void extend(Candidate candidate, size_t first_usable) {
    const FactSet unusual = candidate.conditions & unusual_;
    candidate.explained = static_cast<int>(std::ranges::count_if(passing_, [&](const Comparison& trial) {
      return !trial.meets(trial.outcome == Outcome::Cured ? candidate.conditions : unusual);
    }));
    if (candidate.merit() > best_.merit()) best_ = candidate;
    if (candidate.conditions.count() == kMostConditions) return;
    for (size_t next = first_usable; next < usable_.size(); ++next) {
      const size_t index = usable_[next];
      Candidate longer = candidate;
      longer.conditions.set(index);
      longer.usual += facts_[index].is_usual ? 1 : 0;
      longer.derived += facts_[index].is_derived ? 1 : 0;
      longer.indices += static_cast<int>(index);
      if (fits_failures(longer.conditions)) extend(longer, next + 1);
    }
  }

  std::span<const Fact> facts_;
  FactSet unusual_;
  std::vector<Comparison> failing_;
  std::vector<Comparison> passing_;
  std::vector<size_t> usable_;
  Candidate best_;
};

}  // namespace

std::vector<TracedCall> suspects_in(const Trace& trace, const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  std::vector<TracedCall> suspects(trace.rbegin(), trace.rend());
  // An error or a refusal is noticed at the step that causes it.
  if (failure.wrong_pixels == 0 && failure.step >= 0)
    std::erase_if(suspects, [&](const TracedCall& operation) {
      return static_cast<int>(operation.step) != failure.step;
    });
  if (failure.kind == FailureKind::WrongError || failure.kind == FailureKind::Refused) {
    suspects.resize(std::min<size_t>(suspects.size(), 1));
    return suspects;
  }
  // Where trials cannot tell, what the case itself writes comes before what looks at it or prepares for it.
  std::ranges::stable_partition(suspects, [&](const TracedCall& operation) {
    const Step& step = failing.test.steps[operation.step];
    return has_word("draw clear blit copy upload", operation.kind) && !std::holds_alternative<Check>(step) &&
           !std::holds_alternative<Framebuffer>(step);
  });
  return suspects;
}

Trigger infer_trigger(std::span<const TracedCall> suspects, std::span<const Trial> trials) {
  if (suspects.empty()) return {};
  Trigger trigger{suspects.front(), {}};
  int most_explained = -1;
  for (const TracedCall& suspect : suspects) {
    const Candidate candidate = ConditionSearch(suspect, trials).best();
    if (candidate.explained <= most_explained) continue;
    most_explained = candidate.explained;
    trigger = {suspect, {}};
    for (size_t i = 0; i < kMostFacts; ++i) {
      if (candidate.conditions[i]) trigger.conditions.push_back(suspect.facts[i]);
    }
  }
  return trigger;
}

const TracedCall* counterpart_in(const Trace& trace, const Trigger& trigger) {
  const TracedCall* best = nullptr;
  std::pair<ptrdiff_t, ptrdiff_t> best_likeness;
  for (const TracedCall& operation : trace) {
    if (operation.kind != trigger.operation.kind) continue;
    const auto holds = [&](const Fact& fact) { return operation.has(fact); };
    const std::pair likeness(std::ranges::count_if(trigger.conditions, holds),
                             std::ranges::count_if(trigger.operation.facts, holds));
    if (best != nullptr && likeness < best_likeness) continue;
    best = &operation;
    best_likeness = likeness;
  }
  return best;
}

}  // namespace alphacts
