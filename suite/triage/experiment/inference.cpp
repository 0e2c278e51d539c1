#include "suite/triage/experiment/inference.h"

#include <algorithm>
#include <bitset>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kMostFacts = 128;
constexpr size_t kMostConditions = 5;
// Any other passing trial counts as 1, since it may only hide the fault.
constexpr int kWeightOfFaultGone = 4;
constexpr size_t kMostAlternatives = 3;

// By their index in the suspect's facts.
using FactSet = std::bitset<kMostFacts>;

// For each operation of the suspect's kind, the facts that it shares with the suspect.
struct Likeness {
  Outcome outcome;
  std::vector<FactSet> shared;

  bool meets(const FactSet& conditions) const {
    return std::ranges::any_of(shared,
                               [&](const FactSet& facts) { return (facts & conditions) == conditions; });
  }
};

// Another call may meet the conditions and have no bearing on the result, so only the suspect's counterpart
// tells why a trial passes.
void keep_nearest(std::vector<FactSet>& calls, const FactSet& underived) {
  if (calls.empty()) return;
  const auto likeness = [&](const FactSet& shared) { return (shared & underived).count(); };
  const size_t most = likeness(std::ranges::max(calls, {}, likeness));
  std::erase_if(calls, [&](const FactSet& shared) { return likeness(shared) < most; });
}

ptrdiff_t count_holding(std::span<const Fact> facts, const Call& call) {
  return std::ranges::count_if(facts, [&](const Fact& fact) { return call.has(fact); });
}

// A call that equals another suspect stands for that one, so this one's conditions must not rest on it.
bool is_more_like_another(const Call& call, const Call& suspect, std::span<const Call> suspects) {
  return std::ranges::any_of(suspects, [&](const Call& other) {
    return other.kind == call.kind && &other != &suspect && call.facts.size() == other.facts.size() &&
           count_holding(call.facts, other) == std::ssize(call.facts) &&
           count_holding(call.facts, suspect) < std::ssize(call.facts);
  });
}

bool is_deliberate_write(const Call& call) {
  return !call.is_incidental &&
         (is_rendering(call.kind) || is_among(call.kind, {CallKind::Copying, CallKind::Uploading}));
}

// Where a case has two suspects of one kind, the fault may need one of them, or show in either.
enum class LikeCalls : uint8_t { ToldApart, Either };

struct Candidate {
  FactSet conditions;
  int explained = -1;  // The weight of the passing trials that do not meet it.
  int usual = 0;
  int derived = 0;
  int indices = 0;

  // Among equals, the facts that are listed first are the more fundamental.
  auto merit() const {
    return std::tuple(explained, -static_cast<int>(conditions.count()), -usual, -derived, -indices);
  }
};

// One call for each value that trials have given a dimension.
struct TriedValues {
  std::map<int, const Call*> failing;
  std::map<int, const Call*> passing;  // Those that never failed.

  // Whether `of_class` holds for all that fail, and for few enough of the others to describe them.
  bool are_described_by(const Fact& of_class) const {
    const auto is_member = [&](const auto& tried) { return tried.second->has(of_class); };
    return of_class.is_derived() && std::ranges::all_of(failing, is_member) &&
           std::ranges::count_if(passing, is_member) <= std::ssize(failing);
  }
};

// The suspect's facts, and one more for each that fails with a few of its values, passes with more of them
// and fits no class. That one lists the failing values, and so claims no class that was not tried.
std::vector<Fact> with_sets_of_values(const Call& suspect, std::span<const Trial> trials) {
  std::vector<const Call*> counterparts;
  for (const Trial& trial : trials) counterparts.push_back(counterpart_in(trial.trace, {suspect}));
  std::vector<Fact> facts = suspect.facts;
  for (Fact set : suspect.facts) {
    if (!set.dimension->is_enumeration || set.is_usual()) continue;
    TriedValues tried{.failing = {{set.value.code, &suspect}}};
    for (size_t i = 0; i < trials.size(); ++i) {
      const Fact* other = counterparts[i] != nullptr ? counterparts[i]->find(set.dimension) : nullptr;
      if (other == nullptr) continue;
      if (trials[i].outcome != Outcome::Fails) {
        tried.passing.emplace(other->value.code, counterparts[i]);
      } else if (tried.failing.emplace(other->value.code, counterparts[i]).second) {
        set.alternatives.push_back(other->value);
      }
    }
    std::erase_if(tried.passing, [&](const auto& value) { return tried.failing.contains(value.first); });
    const auto describes = [&](const Fact& fact) { return tried.are_described_by(fact); };
    if (!set.alternatives.empty() && set.alternatives.size() <= kMostAlternatives &&
        tried.passing.size() > tried.failing.size() && !tried.failing.contains(*set.dimension->usual) &&
        std::ranges::none_of(suspect.facts, describes))
      facts.push_back(set);
  }
  return facts;
}

class ConditionSearch {
 public:
  ConditionSearch(const Call& suspect, std::span<const Call> suspects, std::span<const Trial> trials,
                  LikeCalls like_calls)
      : facts_(with_sets_of_values(suspect, trials)) {
    facts_.resize(std::min(facts_.size(), kMostFacts));
    FactSet underived;
    for (size_t i = 0; i < facts_.size(); ++i) {
      unusual_[i] = !facts_[i].is_usual();
      underived[i] = !facts_[i].is_derived();
    }
    const bool only_looks = std::ranges::all_of(suspects, [](const Call& call) {
      return is_among(call.kind, {CallKind::Compositing, CallKind::Exporting});
    });
    for (const Trial& trial : trials) {
      if (trial.outcome == Outcome::Inconclusive) continue;
      Likeness likeness{trial.outcome, {}};
      std::vector<FactSet> all;
      for (const Call& operation : trial.trace) {
        if (operation.kind != suspect.kind) continue;
        all.push_back(shared_with(operation));
        if (like_calls == LikeCalls::Either || !is_more_like_another(operation, suspect, suspects))
          likeness.shared.push_back(all.back());
      }
      // A fault that shows both on the page and in an export is in neither call alone, but needs the same of
      // both.
      if (all.empty() && trial.outcome == Outcome::Fails && only_looks) continue;
      if (likeness.shared.empty() || trial.outcome != Outcome::Fails) likeness.shared = all;
      if (trial.outcome != Outcome::Fails) keep_nearest(likeness.shared, underived);
      (trial.outcome == Outcome::Fails ? failing_ : passing_).push_back(std::move(likeness));
    }
  }

  // `explained` is negative if some trial fails without an operation of this kind.
  Candidate best() {
    for (size_t i = 0; i < facts_.size(); ++i) {
      if (fits_failures(FactSet().set(i)) && is_ever_missing(i)) usable_.push_back(i);
    }
    if (fits_failures({})) extend({}, 0);
    return best_;
  }

  std::vector<Fact> conditions_of(const Candidate& candidate) const {
    std::vector<Fact> conditions;
    for (size_t i = 0; i < facts_.size(); ++i) {
      if (candidate.conditions[i]) conditions.push_back(facts_[i]);
    }
    return conditions;
  }

 private:
  FactSet shared_with(const Call& operation) const {
    FactSet shared;
    for (size_t i = 0; i < facts_.size(); ++i) shared[i] = operation.has(facts_[i]);
    return shared;
  }

  bool fits_failures(const FactSet& conditions) const {
    return std::ranges::all_of(failing_, [&](const Likeness& trial) { return trial.meets(conditions); });
  }

  bool is_ever_missing(size_t fact) const {
    return std::ranges::any_of(passing_, [&](const Likeness& trial) {
      return (unusual_[fact] || trial.outcome == Outcome::FaultGone) &&
             std::ranges::any_of(trial.shared, [&](const FactSet& facts) { return !facts[fact]; });
    });
  }

  void extend(Candidate candidate, size_t first_usable) {
    const FactSet unusual = candidate.conditions & unusual_;
    candidate.explained = 0;
    for (const Likeness& trial : passing_) {
      if (!trial.meets(trial.outcome == Outcome::FaultGone ? candidate.conditions : unusual))
        candidate.explained += trial.outcome == Outcome::FaultGone ? kWeightOfFaultGone : 1;
    }
    if (candidate.merit() > best_.merit()) best_ = candidate;
    if (candidate.conditions.count() == kMostConditions) return;
    for (size_t next = first_usable; next < usable_.size(); ++next) {
      const size_t index = usable_[next];
      Candidate longer = candidate;
      longer.conditions.set(index);
      longer.usual += facts_[index].is_usual() ? 1 : 0;
      longer.derived += facts_[index].is_derived() ? 1 : 0;
      longer.indices += static_cast<int>(index);
      if (fits_failures(longer.conditions)) extend(longer, next + 1);
    }
  }

  std::vector<Fact> facts_;
  FactSet unusual_;
  std::vector<Likeness> failing_;
  std::vector<Likeness> passing_;
  std::vector<size_t> usable_;
  Candidate best_;
};

struct ScoredTrigger {
  Trigger trigger;
  int explained = -1;  // As in a Candidate.
};

// Among equals, the one with the fewest conditions, and then that of the earliest suspect.
ScoredTrigger best_trigger(std::span<const Call> suspects, std::span<const Trial> trials,
                           LikeCalls like_calls) {
  const bool has_upload = std::ranges::count(suspects, CallKind::Uploading, &Call::kind) > 0;
  ScoredTrigger best{{suspects.front()}};
  for (const Call& suspect : suspects) {
    ConditionSearch search(suspect, suspects, trials, like_calls);
    const Candidate candidate = search.best();
    const std::vector<Fact> conditions = search.conditions_of(candidate);
    // A draw that needs nothing but a texture is how a faulty upload is seen.
    const bool only_shows_upload =
        has_upload && conditions.size() == 1 && conditions.front().dimension->is_always_usual;
    const bool is_better = candidate.explained == best.explained
                               ? conditions.size() < best.trigger.conditions.size()
                               : candidate.explained > best.explained;
    if (is_better && !only_shows_upload) best = {{suspect, conditions}, candidate.explained};
  }
  return best;
}

}  // namespace

std::vector<Call> suspects_in(const Trace& trace, const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  std::vector<Call> suspects(trace.rbegin(), trace.rend());
  // An error or a refusal is noticed at the step that causes it.
  if (const int step = step_at_fault(failing.test, failure); failure.wrong_pixels == 0 && step >= 0)
    std::erase_if(suspects, [&](const Call& operation) { return static_cast<int>(operation.step) != step; });
  if (failure.kind == FailureKind::WrongError || failure.kind == FailureKind::Refused) {
    suspects.resize(std::min<size_t>(suspects.size(), 1));
    return suspects;
  }
  if (failure.wrote_nothing && !suspects.empty()) return {suspects.front()};
  // The reads of a `sameAs` check only compare. What was not repeatable is a write.
  if (failure.kind == FailureKind::Invariance && std::ranges::any_of(suspects, is_deliberate_write))
    std::erase_if(suspects, std::not_fn(is_deliberate_write));
  // Zero pixels mean that the harness's filling of new storage with zeros has worked.
  std::erase_if(suspects, [&](const Call& operation) {
    return failure.wrong_pixels > 0 && failure.actual == Color{} &&
           std::holds_alternative<TexStorage>(failing.test.steps[operation.step]);
  });
  // Where trials cannot tell, what the case itself writes comes before what looks at it or prepares for it.
  std::stable_partition(suspects.begin(), suspects.end(), is_deliberate_write);
  return suspects;
}

Trigger infer_trigger(std::span<const Call> suspects, std::span<const Trial> trials) {
  if (suspects.empty()) return {};
  const ScoredTrigger best = best_trigger(suspects, trials, LikeCalls::ToldApart);
  const ScoredTrigger loose = best_trigger(suspects, trials, LikeCalls::Either);
  return loose.explained > best.explained && loose.trigger.call.kind != best.trigger.call.kind ? loose.trigger
                                                                                               : best.trigger;
}

const Call* counterpart_in(const Trace& trace, const Trigger& trigger) {
  const Call* best = nullptr;
  std::pair<ptrdiff_t, ptrdiff_t> best_likeness;
  for (const Call& operation : trace) {
    if (operation.kind != trigger.call.kind) continue;
    const std::pair likeness(count_holding(trigger.conditions, operation),
                             count_holding(trigger.call.facts, operation));
    if (best != nullptr && likeness < best_likeness) continue;
    best = &operation;
    best_likeness = likeness;
  }
  return best;
}

}  // namespace alphacts
