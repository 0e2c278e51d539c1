// For the files that write the table of dimensions.
#pragma once

#include "suite/triage/dimensions/dimension.h"

namespace alphacts {

using At = const StepWithState&;
using Code = std::optional<int>;  // Nothing where the step has no such thing.
using Getter = std::function<Code(At)>;

struct Access {
  Getter get;
  Setter set;
  DimensionScope scope = DimensionScope::Argument;
};

template <class Enum>
std::vector<int> codes_of(std::initializer_list<Enum> values) {
  std::vector<int> codes;
  for (const Enum value : values) codes.push_back(static_cast<int>(value));
  return codes;
}

template <class Enum>
DimensionValue constant_value(Enum value) {
  return {static_cast<int>(value), "GL_" + std::string(name_of(value))};
}

class DimensionTable {
 public:
  // A number, or whatever `name` makes of it.
  Dimension& add(std::string subject, const Access& access, std::optional<int> usual,
                 const std::function<std::string(int)>& name = {});
  // One of `names`, by its index. The first is usual.
  Dimension& add_choice(std::string subject, const Access& access, std::vector<std::string> names);
  // Yes or no, of which no is usual.
  Dimension& add_switch(std::string subject, const Access& access, std::string if_so, std::string if_not);
  // The same for something so rare that its absence is no fact. The default phrase is the subject.
  Dimension& add_presence(const std::string& subject, const Access& access, const std::string& phrase = {});
  // A name that no setter gives directly.
  Dimension& add_named(std::string subject, const std::function<std::string(At)>& name, std::string phrase);

  // One of the API's constants. Every one is tried, unless trying() says otherwise.
  template <class Enum>
  Dimension& add_constant(std::string subject, const Access& access, Enum usual) {
    Dimension& added = add(std::move(subject), access, static_cast<int>(usual),
                           [](int code) { return constant_value(static_cast<Enum>(code)).name; });
    added.values.clear();
    for (const auto& entry : all_named<Enum>()) added.values.push_back(static_cast<int>(entry.value));
    added.is_enumeration = true;
    return added;
  }

  std::deque<Dimension> take() { return std::move(dimensions_); }

 private:
  std::deque<Dimension> dimensions_;
};

// Assigns a code to a member of any type, and tells whether that was a change.
template <class Member>
bool change_to_code(Member& member, int code) {
  return change(member, static_cast<Member>(code));
}

// `field` is a pointer to a member, or a function that returns a reference to one.
template <class Kind, class Field>
Access of_step(Field field) {
  return {[=](At at) {
            const Kind* step = at.as<Kind>();
            return step != nullptr ? std::optional(static_cast<int>(std::invoke(field, *step)))
                                   : std::nullopt;
          },
          [=](Variation& edited, At at, int code) {
            auto* step = std::get_if<Kind>(&edited.test.steps[at.index]);
            return step != nullptr && change_to_code(std::invoke(field, *step), code);
          }};
}

// `get` takes the step, and `set` takes it and a code. `set` may be null.
template <class Kind>
Access of_step(std::optional<int> (*get)(const Kind&), bool (*set)(Kind&, int code) = nullptr) {
  Access access{[=](At at) { return at.as<Kind>() != nullptr ? get(*at.as<Kind>()) : std::nullopt; }};
  if (set == nullptr) return access;
  access.set = [=](Variation& edited, At at, int code) {
    return at.as<Kind>() != nullptr && set(std::get<Kind>(edited.test.steps[at.index]), code);
  };
  return access;
}

// The same, but any code other than 0 also makes it a WebGL 2 case.
Access in_webgl2(Access access);

// The classes are 0, 1, between them, and outside.
int class_of_alpha(float alpha);
constexpr std::array kAlphaOfClass{0.0F, 1.0F, 0.8F, 1.5F};
Dimension& add_alpha_class(DimensionTable& table, const std::string& subject, const Access& access);

// "after `event`": an earlier call of one of `kinds` had an unusual value of `dimension`.
void add_earlier_call(DimensionTable& table, const std::string& event, std::vector<CallKind> kinds,
                      const Dimension& dimension);

void add_draw_dimensions(DimensionTable& table);
void add_transfer_dimensions(DimensionTable& table);
void add_source_dimensions(DimensionTable& table);
void add_canvas_dimensions(DimensionTable& table);
void add_framebuffer_dimensions(DimensionTable& table);
void add_state_dimensions(DimensionTable& table);
void add_history_dimensions(DimensionTable& table);

}  // namespace alphacts
