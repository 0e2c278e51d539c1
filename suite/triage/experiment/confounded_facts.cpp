#include "suite/triage/experiment/confounded_facts.h"

#include <algorithm>
#include <string>

#include "harness/system/text.h"
#include "suite/triage/experiment/inference.h"

namespace alphacts {
namespace {

// Whether `fact` is missing at the trigger's call in some trial that fails.
bool fails_without(const Fact& fact, const Trigger& trigger, std::span<const Trial> trials) {
  return std::ranges::any_of(trials, [&](const Trial& trial) {
    const Call* call = counterpart_in(trial.trace, trigger);
    return trial.outcome == Outcome::Fails && call != nullptr && !call->has(fact);
  });
}

void add_unvaried(Trigger& trigger, std::span<const Trial> trials) {
  for (const Fact& fact : trigger.call.facts) {
    const auto& cannot_be_varied = fact.dimension->cannot_be_varied;
    if (!fact.is_usual() && cannot_be_varied && cannot_be_varied(trigger.call) &&
        !trigger.needs(fact.dimension) && !fails_without(fact, trigger, trials))
      trigger.conditions.push_back(fact);
  }
}

void drop_implied(Trigger& trigger) {
  const Trigger found = trigger;
  // Nothing can be put between the draws with which the harness paints a page.
  const bool paints_page = trigger.call.is_incidental && trigger.call.kind == CallKind::Drawing;
  std::erase_if(trigger.conditions, [&](const Fact& condition) {
    return found.needs(condition.dimension->implied_by) ||
           (paints_page && condition.dimension->role == Role::When);
  });
}

// A resolve needs the same format on both sides.
void note_either_side_of_blit(Trigger& trigger, std::span<const Trial> trials) {
  for (const Fact& condition : trigger.conditions) {
    const Fact twin{condition.dimension->twin, condition.value, condition.alternatives};
    if (trigger.call.has(twin) && !trigger.needs(twin.dimension) && !fails_without(twin, trigger, trials))
      trigger.on_either_side.push_back(condition.dimension);
  }
}

}  // namespace

void settle_confounded_facts(Trigger& trigger, std::span<const Trial> trials) {
  add_unvaried(trigger, trials);
  drop_implied(trigger);
  note_either_side_of_blit(trigger, trials);
  std::ranges::sort(trigger.conditions, {},
                    [&](const Fact& condition) { return trigger.call.find(condition.dimension); });
}

}  // namespace alphacts
