// What can be said about one call that a target made. A fault's conditions are some of these facts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace alphacts {

// Where a fact's phrase goes in a title. The order is that of the title.
enum class Role : uint8_t {
  Source,         // "of an SVG image"
  ReadAdjective,  // These three make "from a 4-sample renderbuffer without alpha".
  ReadNoun,
  ReadSuffix,
  DrawAdjective,  // Likewise for the framebuffer that is drawn to.
  DrawNoun,
  DrawSuffix,
  With,  // "with GL_DITHER enabled"
  When,  // "after glFlush"
};

struct Fact {
  std::string subject;  // In the API's words, such as "GL_BLEND_SRC_RGB". No two facts of a call share it.
  std::string value;
  // Whether most calls have this value. Changing it is then more likely to hide a fault than to remove it.
  bool is_usual = false;
  std::string phrase;
  Role role = Role::With;
  // Whether it follows from other facts, as "without alpha" does from a format.
  bool is_derived = false;
};

struct TracedCall {
  std::string function;  // As the vendor spells it.
  std::string kind;      // Shared by the functions that do the same job: "draw", "clear", "upload" and so on.
  size_t step = 0;
  std::vector<Fact> facts;
  bool is_incidental =
      false;  // It only prepares storage or looks at the result, and is not what its step is for.

  const Fact* find(std::string_view subject) const {
    const auto found = std::ranges::find(facts, subject, &Fact::subject);
    return found != facts.end() ? &*found : nullptr;
  }

  bool has(const Fact& fact) const {
    const Fact* own = find(fact.subject);
    return own != nullptr && own->value == fact.value;
  }
};

// A kind of call, and what must hold there for the fault to show.
struct Trigger {
  TracedCall operation;
  std::vector<Fact> conditions;
  std::optional<TracedCall> rival;  // Another kind of call that could as well be the one at fault.

  // Whatever kind of call it is.
  bool holds_at(const TracedCall& other) const {
    return std::ranges::all_of(conditions, [&](const Fact& condition) { return other.has(condition); });
  }
};

// GL's names, or WebGL's.
struct Spelling {
  bool is_web = false;

  std::string constant(std::string_view name) const { return (is_web ? "" : "GL_") + std::string(name); }
  // `name` is WebGL's.
  std::string function(std::string name) const {
    if (is_web) return name;
    name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return "gl" + name;
  }
};

}  // namespace alphacts
