#include "suite/triage/experiment/title.h"

#include <algorithm>
#include <cctype>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

using Phrases = std::vector<std::string>;

Phrases phrases_in(const Trigger& trigger, TargetPlatform platform, Role role) {
  Phrases phrases;
  for (const Fact& condition : trigger.conditions) {
    const auto [phrase, place] = words_of(condition, trigger, platform);
    if (place == role && !phrase.empty() && std::ranges::count(phrases, phrase) == 0)
      phrases.push_back(phrase);
  }
  return phrases;
}

// An abbreviation such as RGB8 or SVG is read letter by letter.
std::string with_article(const std::string& noun) {
  const bool is_abbreviation = noun.size() > 1 && std::islower(static_cast<unsigned char>(noun[1])) == 0;
  const std::string_view vowel_sounds = is_abbreviation ? "AEFHILMNORSs8" : "AEIOaeiou";
  return (vowel_sounds.find(noun[0]) != std::string_view::npos ? "an " : "a ") + noun;
}

std::string listed(Phrases phrases) {
  const std::string last = phrases.back();
  phrases.pop_back();
  return phrases.empty() ? last : join(phrases, ", ") + " and " + last;
}

// Empty if no condition is about that framebuffer.
std::string framebuffer_words(const Trigger& trigger, TargetPlatform platform, Role adjective, Role noun,
                              Role suffix) {
  Phrases words = phrases_in(trigger, platform, adjective);
  const Phrases nouns = phrases_in(trigger, platform, noun);
  const Phrases suffixes = phrases_in(trigger, platform, suffix);
  if (words.empty() && nouns.empty() && suffixes.empty()) return {};
  words.push_back(nouns.empty() ? "framebuffer" : nouns.back());
  words.insert(words.end(), suffixes.begin(), suffixes.end());
  return with_article(join(words, " "));
}

}  // namespace

std::pair<std::string, Role> words_of(const Fact& condition, const Trigger& trigger,
                                      TargetPlatform platform) {
  const std::string phrase = platform.spelled(condition.phrase());
  const Role role = condition.dimension->role;
  if (std::ranges::count(trigger.on_either_side, condition.dimension) == 0) return {phrase, role};
  return {(is_among(role, {Role::ReadSuffix, Role::DrawSuffix}) ? "a source or destination "
                                                                : "a source or destination that is ") +
              phrase,
          Role::With};
}

std::string title_of(const Trigger& trigger, TargetPlatform platform, const std::string& effect) {
  using enum Role;
  const Call& operation = trigger.call;
  std::string title = operation.function.empty() ? "a new context" : operation.function;
  for (const std::string& source : phrases_in(trigger, platform, Source))
    title += " of " + with_article(source);
  if (const std::string read = framebuffer_words(trigger, platform, ReadAdjective, ReadNoun, ReadSuffix);
      !read.empty())
    title += " from " + read;

  Phrases with = phrases_in(trigger, platform, With);
  if (const std::string bound = framebuffer_words(trigger, platform, DrawAdjective, DrawNoun, DrawSuffix);
      !bound.empty()) {
    if (is_rendering(operation.kind)) {
      title += " to " + bound;
    } else if (is_among(operation.kind, {CallKind::Reading, CallKind::Copying})) {
      title += " from " + bound;
    } else {
      with.push_back(bound + " bound");
    }
  }
  if (!with.empty()) title += " with " + listed(with);

  const Phrases when = phrases_in(trigger, platform, When);
  if (!when.empty()) title += (with.empty() ? " " : ", ") + listed(when);
  if (effect.starts_with(':')) return title + effect;
  return title + (!when.empty() && !with.empty() ? ", " : " ") + effect;
}

}  // namespace alphacts
