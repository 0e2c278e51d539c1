#include "suite/triage/experiment/inference.h"

#include <algorithm>
#include <bitset>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kMostFacts = 128;
constexpr size_t kMostConditions = 5;
// Any other passing trial counts as 1, since it may only hide the fault.
constexpr int kWeightOfCure = 4;
// More than the cures by every format together.
constexpr int kWeightOfDecisiveCure = 100;

int weight_of(const Trial& passing) {
  if (passing.outcome != Outcome::Cured) return 1;
  return passing.is_decisive ? kWeightOfDecisiveCure : kWeightOfCure;
}

// By their index in the suspect's facts.
using FactSet = std::bitset<kMostFacts>;

// For each operation of the suspect's kind, the facts that it shares with the suspect.
struct Likeness {
  Outcome outcome;
  int weight;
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

ptrdiff_t count_holding(std::span<const Fact> facts, const TracedCall& call) {
  return std::ranges::count_if(facts, [&](const Fact& fact) { return call.has(fact); });
}

// Such a call stands for another suspect, so this one's conditions must not rest on it.
bool is_more_like_another(const TracedCall& call, const TracedCall& suspect,
                          std::span<const TracedCall> suspects) {
  return std::ranges::any_of(suspects, [&](const TracedCall& other) {
    return other.kind == call.kind && &other != &suspect && call.facts.size() == other.facts.size() &&
           count_holding(call.facts, other) == std::ssize(call.facts) &&
           count_holding(call.facts, suspect) < std::ssize(call.facts);
  });
}

bool is_deliberate_write(const TracedCall& call) {
  return !call.is_incidental && has_word("draw clear blit copy upload", call.kind);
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

class ConditionSearch {
 public:
  ConditionSearch(const TracedCall& suspect, std::span<const TracedCall> suspects,
                  std::span<const Trial> trials, LikeCalls like_calls)
      : facts_(suspect.facts.data(), std::min(suspect.facts.size(), kMostFacts)) {
    FactSet underived;
    for (size_t i = 0; i < facts_.size(); ++i) {
      unusual_[i] = !facts_[i].is_usual;
      underived[i] = !facts_[i].is_derived;
    }
    const bool only_looks = std::ranges::all_of(
        suspects, [](const TracedCall& call) { return has_word("frame export", call.kind); });
    for (const Trial& trial : trials) {
      if (trial.outcome == Outcome::SaysNothing) continue;
      Likeness likeness{trial.outcome, weight_of(trial), {}};
      std::vector<FactSet> all;
      for (const TracedCall& operation : trial.trace) {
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

 private:
  FactSet shared_with(const TracedCall& operation) const {
    FactSet shared;
    for (size_t i = 0; i < facts_.size(); ++i) shared[i] = operation.has(facts_[i]);
    return shared;
  }

  bool fits_failures(const FactSet& conditions) const {
    return std::ranges::all_of(failing_, [&](const Likeness& trial) { return trial.meets(conditions); });
  }

  bool is_ever_missing(size_t fact) const {
    return std::ranges::any_of(passing_, [&](const Likeness& trial) {
      return (unusual_[fact] || trial.outcome == Outcome::Cured) &&
             std::ranges::any_of(trial.shared, [&](const FactSet& facts) { return !facts[fact]; });
    });
  }

  void extend(Candidate candidate, size_t first_usable) {
    const FactSet unusual = candidate.conditions & unusual_;
    candidate.explained = 0;
    for (const Likeness& trial : passing_) {
      if (!trial.meets(trial.outcome == Outcome::Cured ? candidate.conditions : unusual))
        candidate.explained += trial.weight;
    }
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
  std::vector<Likeness> failing_;
  std::vector<Likeness> passing_;
  std::vector<size_t> usable_;
  Candidate best_;
};

struct Account {
  Trigger trigger;
  int explained = 0;  // As in a Candidate.
};

// One for each suspect that could be at fault, in their order.
std::vector<Account> accounts_by(std::span<const TracedCall> suspects, std::span<const Trial> trials,
                                 LikeCalls like_calls) {
  const bool has_upload = std::ranges::count(suspects, "upload", &TracedCall::kind) > 0;
  std::vector<Account> accounts;
  for (const TracedCall& suspect : suspects) {
    const Candidate candidate = ConditionSearch(suspect, suspects, trials, like_calls).best();
    std::vector<Fact> conditions;
    for (size_t i = 0; i < kMostFacts; ++i) {
      if (candidate.conditions[i]) conditions.push_back(suspect.facts[i]);
    }
    // A draw that needs nothing but a texture is how a faulty upload is seen.
    const bool only_shows_upload =
        has_upload && conditions.size() == 1 && conditions.front().subject == "texture lookup";
    if (candidate.explained < 0 || only_shows_upload) continue;
    accounts.push_back({{suspect, conditions}, candidate.explained});
  }
  return accounts;
}

// An incidental call cannot be varied by itself, so it is not blamed alone if another explains nearly as
// much. Only the conditions that both need are then certain.
Trigger with_rival(const Account& best, std::span<const Account> accounts) {
  Trigger trigger = best.trigger;
  const auto rival = std::ranges::find_if(accounts, [&](const Account& other) {
    return other.trigger.operation.kind != trigger.operation.kind &&
           other.explained + kWeightOfCure > best.explained && !other.trigger.conditions.empty();
  });
  if (!trigger.operation.is_incidental || rival == accounts.end()) return trigger;
  trigger.rival = rival->trigger.operation;
  const TracedCall needed{.facts = rival->trigger.conditions};
  std::erase_if(trigger.conditions, [&](const Fact& condition) {
    // A blit's two framebuffers are too easily taken for the other call's one.
    const bool has_blit = trigger.operation.kind == "blit" || trigger.rival->kind == "blit";
    return !needed.has(condition) || (has_blit && condition.role < Role::With);
  });
  return trigger;
}

// The other values of `fact` that cure trials which meet the trigger. None unless some values fail, but far
// fewer.
size_t count_telling_cures(const Fact& fact, const Trigger& trigger, std::span<const Trial> trials) {
  if (fact.is_usual || fact.is_derived || fact.role == Role::When) return 0;
  std::set<std::string> cured_with;
  std::set<std::string> fails_with;
  for (const Trial& trial : trials) {
    const TracedCall* call = counterpart_in(trial.trace, trigger);
    const Fact* other = call != nullptr && trigger.holds_at(*call) ? call->find(fact.subject) : nullptr;
    if (other == nullptr || other->value == fact.value) continue;
    if (trial.outcome == Outcome::Cured) cured_with.insert(other->value);
    if (trial.outcome == Outcome::Fails) fails_with.insert(other->value);
  }
  // An error or a crash cannot be hidden, so there any cure counts.
  const Failure* failure = trials.front().result.failure.get();
  const size_t cures_per_failure = failure != nullptr && !failure->picture ? 0 : 3;
  return !fails_with.empty() && cured_with.size() >= cures_per_failure * fails_with.size() ? cured_with.size()
                                                                                           : 0;
}

}  // namespace

std::vector<TracedCall> suspects_in(const Trace& trace, const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  std::vector<TracedCall> suspects(trace.rbegin(), trace.rend());
  // An error or a refusal is noticed at the step that causes it.
  if (const int step = step_at_fault(failing.test, failure); failure.wrong_pixels == 0 && step >= 0)
    std::erase_if(suspects,
                  [&](const TracedCall& operation) { return static_cast<int>(operation.step) != step; });
  if (failure.kind == FailureKind::WrongError || failure.kind == FailureKind::Refused) {
    suspects.resize(std::min<size_t>(suspects.size(), 1));
    return suspects;
  }
  if (wrote_nothing(failing.result) && !suspects.empty()) return {suspects.front()};
  // The zeros that the harness fills new storage with have arrived if zeros are what is seen.
  std::erase_if(suspects, [&](const TracedCall& operation) {
    return failure.wrong_pixels > 0 && failure.actual == Color{} &&
           std::holds_alternative<TexStorage>(failing.test.steps[operation.step]);
  });
  // Where trials cannot tell, what the case itself writes comes before what looks at it or prepares for it.
  std::stable_partition(suspects.begin(), suspects.end(), is_deliberate_write);
  return suspects;
}

Trigger infer_trigger(std::span<const TracedCall> suspects, std::span<const Trial> trials) {
  if (suspects.empty()) return {};
  const std::vector<Account> accounts = accounts_by(suspects, trials, LikeCalls::ToldApart);
  if (accounts.empty()) return {suspects.front(), {}};
  const auto best = std::ranges::max_element(accounts, {}, &Account::explained);
  const std::vector<Account> loose_accounts = accounts_by(suspects, trials, LikeCalls::Either);
  const auto loose = std::ranges::max_element(loose_accounts, {}, &Account::explained);
  if (loose != loose_accounts.end() && loose->explained > best->explained &&
      loose->trigger.operation.kind != best->trigger.operation.kind)
    return loose->trigger;
  return with_rival(*best, accounts);
}

void narrow_to_most_failures(Trigger& trigger, std::span<const Trial> trials) {
  for (;;) {
    const Fact* best = nullptr;
    size_t most_cures = 0;
    for (const Fact& fact : trigger.operation.facts) {
      const size_t cures = count_telling_cures(fact, trigger, trials);
      if (cures <= most_cures) continue;
      best = &fact;
      most_cures = cures;
    }
    if (best == nullptr) return;
    trigger.conditions.push_back(*best);
  }
}

const TracedCall* counterpart_in(const Trace& trace, const Trigger& trigger) {
  const TracedCall* best = nullptr;
  std::pair<ptrdiff_t, ptrdiff_t> best_likeness;
  for (const TracedCall& operation : trace) {
    if (operation.kind != trigger.operation.kind) continue;
    const std::pair likeness(count_holding(trigger.conditions, operation),
                             count_holding(trigger.operation.facts, operation));
    if (best != nullptr && likeness < best_likeness) continue;
    best = &operation;
    best_likeness = likeness;
  }
  return best;
}

}  // namespace alphacts
