// Typed access to the JSON of one case, with "$axis" references resolved on the way. Every accessor throws
// InputError with the value's place.
#pragma once

#include <optional>

#include "harness/case/axes/axes.h"
#include "harness/case/json/grammar.h"
#include "harness/case/json/read_budget.h"
#include "reference/webgl/step.h"

namespace alphacts {

// The axis values of one case, and how much has been read with them.
struct Scope {
  const std::vector<Axis>& axes;
  Choice choice;
  mutable ReadBudget budget;
};

class Value {
 public:
  // `scope` may be null, and must outlive the value.
  Value(const JsonNode& node, const Scope* scope);

  const JsonNode& node() const { return *node_; }
  bool is(JsonNode::Kind kind) const { return (absent_ ? JsonNode::Kind::Null : node_->kind) == kind; }
  // A null, or a reference to a field that this axis value lacks.
  bool is_absent() const { return is(JsonNode::Kind::Null); }
  [[noreturn]] void fail(const std::string& cause) const { node_->fail(cause); }
  [[noreturn]] void fail_expecting(std::string_view what) const;

  // Counts towards the limits of the case. Call it before allocating that much.
  void charge(ReadBudget::Item item, size_t amount) const;

  bool boolean() const;
  double number() const;
  int integer(int least, int most) const;
  std::string text() const;
  // A list of four numbers, or a CSS colour.
  Color color() const;
  Size size() const;
  Point point() const;
  // x, y, width and height. No coordinate is further from 0 than `farthest`.
  Rect rect(int farthest, int least_side) const;
  // A number from `least` to `most`.
  float number_in(double least, double most) const;
  // The members of an object whose keys are the author's own.
  std::vector<std::pair<Value, Value>> members(size_t limit) const;

  Value child(const JsonNode& node) const { return {node, scope_}; }
  std::vector<Value> list() const;
  std::vector<Value> list(size_t count, std::string_view what) const;
  // Flattens nested lists and leaves out absent values. A value that is not a list is treated as a list with
  // one element.
  std::vector<Value> flattened(size_t limit) const;

  // One of the case format's own words, in upper or lower case.
  template <class Enum>
  Enum word(std::string_view what) const {
    return pick<Enum>(what, false);
  }
  // A GL constant: ONE, gl.ONE, GL_ONE, one or its number.
  template <class Enum>
  Enum constant(std::string_view what) const {
    return pick<Enum>(what, true);
  }

 private:
  template <class Enum>
  Enum pick(std::string_view what, bool gl_constant) const {
    const std::string spelled = spelling(what, gl_constant);
    for (const auto& entry : all_named<Enum>()) {
      if (spells(spelled, entry.name, gl_constant ? std::optional(number_of(entry.value)) : std::nullopt)) {
        return entry.value;
      }
    }
    std::vector<std::string_view> names;
    for (const auto& entry : all_named<Enum>()) names.push_back(entry.name);
    fail_with_choices(what, spelled, names);
  }
  std::string spelling(std::string_view what, bool gl_constant) const;
  static bool spells(std::string_view spelled, std::string_view name, std::optional<uint32_t> number);
  [[noreturn]] void fail_with_choices(std::string_view what, const std::string& spelled,
                                      const std::vector<std::string_view>& names) const;
  void flatten_into(std::vector<Value>& leaves, size_t& budget, size_t depth) const;

  const JsonNode* node_;
  const Scope* scope_;
  bool absent_ = false;
};

// An object that may have only the given keys.
class Object {
 public:
  Object(const Value& value, std::span<const Key> keys);

  std::optional<Value> get(std::string_view key) const;
  Value require(std::string_view key) const;
  // Overwrites `target` if the key is there.
  void read(std::string_view key, bool& target) const;
  void read(std::string_view key, int& target, int least, int most) const;
  // Fails if one of `keys` is there. `where` ends the message.
  void forbid(std::initializer_list<std::string_view> keys, std::string_view where) const;
  [[noreturn]] void fail(const std::string& cause) const { value_.fail(cause); }
  void charge(ReadBudget::Item item, size_t amount) const { value_.charge(item, amount); }

 private:
  Value value_;
};

// A string, number or boolean as it would be written in text.
std::string scalar_text(const JsonNode& node);
// The letters, digits and underscores at the start of `text`.
std::string_view identifier_at(std::string_view text);
// Reports `word` as unknown, and suggests the entry of `known` that is spelled most like it.
[[noreturn]] void fail_unknown(const JsonNode& node, std::string_view what, std::string_view word,
                               const std::vector<std::string_view>& known);

}  // namespace alphacts
