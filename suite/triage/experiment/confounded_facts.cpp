#include "suite/triage/experiment/confounded_facts.h"

#include <algorithm>
#include <string>

#include "harness/system/text.h"
#include "suite/triage/experiment/inference.h"

namespace alphacts {
namespace {

bool needs(const Trigger& trigger, const std::string& subject) {
  return std::ranges::count(trigger.conditions, subject, &Fact::subject) > 0;
}

// Whether `fact` is missing at the trigger's call in some trial that fails.
bool fails_without(const Fact& fact, const Trigger& trigger, std::span<const Trial> trials) {
  return std::ranges::any_of(trials, [&](const Trial& trial) {
    const TracedCall* call = counterpart_in(trial.trace, trigger);
    return trial.outcome == Outcome::Fails && call != nullptr && !call->has(fact);
  });
}

// No trial can change these alone. A multisampled framebuffer object, for one, cannot be read as a pbuffer
// can, and the export of a premultiplied canvas is not exact enough to show much.
bool cannot_be_varied(const Fact& fact, const TracedCall& call) {
  if (fact.is_usual) return false;
  if (fact.subject == "internalformat")
    return to_lower(call.function).find("compressed") != std::string::npos;
  if (fact.subject == "premultipliedAlpha") return call.kind == "export";
  if (fact.subject == "alpha") return call.has({"canvas is untouched", "yes"});
  return (fact.subject == "surface" && fact.value == "pbuffer") || fact.subject == "samples" ||
         fact.subject == "placeholder";
}

void add_unvaried(Trigger& trigger, std::span<const Trial> trials) {
  for (const Fact& fact : trigger.operation.facts) {
    // The reducer has dropped every conversion of a source that the fault does not need.
    const bool is_needed =
        fact.subject.starts_with("through ") ||
        (cannot_be_varied(fact, trigger.operation) && !fails_without(fact, trigger, trials));
    if (is_needed && !needs(trigger, fact.subject)) trigger.conditions.push_back(fact);
  }
}

void drop_implied(Trigger& trigger) {
  const TracedCall& call = trigger.operation;
  // A canvas without alpha has no straight colours either.
  const bool is_straight = needs(trigger, "premultipliedAlpha");
  // Nothing can be put between the draws with which the harness paints a page.
  const bool paints_page = call.is_incidental && call.kind == "draw";
  // An internal format takes pixels of one format only.
  const bool has_internal_format = needs(trigger, "internalformat");
  std::erase_if(trigger.conditions, [&](const Fact& condition) {
    return (has_internal_format && condition.subject == "pixel format") ||
           (is_straight && condition.subject == "alpha" && condition.is_usual) ||
           (paints_page && condition.role == Role::When);
  });
}

// A resolve needs the same format on both sides.
void merge_sides_of_blit(Trigger& trigger, std::span<const Trial> trials) {
  constexpr std::string_view kSource = "source ";
  if (trigger.operation.kind != "blit") return;
  for (Fact& condition : trigger.conditions) {
    const bool is_of_source = condition.subject.starts_with(kSource);
    const std::string subject = condition.subject.substr(is_of_source ? kSource.size() : 0);
    const bool is_about_format = subject == "format" || subject == "alpha channel" ||
                                 subject == "component type" || subject == "encoding" ||
                                 subject.ends_with(" bits");
    const Fact* twin = trigger.operation.find(is_of_source ? subject : std::string(kSource) + subject);
    if (!is_about_format || twin == nullptr || twin->value != condition.value ||
        needs(trigger, twin->subject) || fails_without(*twin, trigger, trials))
      continue;
    const bool follows_noun = condition.role == Role::ReadSuffix || condition.role == Role::DrawSuffix;
    condition.phrase =
        "a source or destination " + std::string(follows_noun ? "" : "that is ") + condition.phrase;
    condition.role = Role::With;
  }
}

}  // namespace

void settle_confounded_facts(Trigger& trigger, std::span<const Trial> trials) {
  add_unvaried(trigger, trials);
  drop_implied(trigger);
  merge_sides_of_blit(trigger, trials);
  std::ranges::sort(trigger.conditions, {},
                    [&](const Fact& condition) { return trigger.operation.find(condition.subject); });
}

}  // namespace alphacts
