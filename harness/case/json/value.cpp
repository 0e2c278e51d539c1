#include "harness/case/json/value.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "harness/case/limits.h"
#include "harness/case/pixels/css_color.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

constexpr double kLargestNumber = 1e9;

std::optional<size_t> find_axis(const Scope& scope, std::string_view name) {
  const auto found = std::ranges::find(scope.axes, name, &Axis::name);
  return found == scope.axes.end() ? std::nullopt : std::optional<size_t>(found - scope.axes.begin());
}

// What a string of the form "$axis" or "$axis.field" stands for: null if the field is absent from this axis
// value, and the node itself if it is not a reference.
const JsonNode* follow(const JsonNode& node, const Scope& scope) {
  if (node.kind != Kind::String || !node.text.starts_with('$')) return &node;
  const std::string_view name = identifier_at(std::string_view(node.text).substr(1));
  const std::string_view rest = std::string_view(node.text).substr(1 + name.size());
  if (!rest.empty() && (rest[0] != '.' || identifier_at(rest.substr(1)) != rest.substr(1))) return &node;

  const std::optional<size_t> axis = find_axis(scope, name);
  std::vector<std::string_view> known;
  if (!axis) {
    for (const Axis& other : scope.axes) known.push_back(other.name);
    fail_unknown(node, "axis", name, known);
  }
  const std::vector<AxisValue>& values = scope.axes[*axis].values;
  const JsonNode* chosen = values[scope.choice[*axis]].node;
  if (rest.empty()) return chosen;
  const std::string_view field = rest.substr(1);
  if (const JsonNode* found = chosen->find(field)) return found;
  for (const AxisValue& value : values) {
    if (value.node->find(field) != nullptr) return nullptr;
    if (value.node->kind != Kind::Object) continue;
    for (size_t i = 0; i < value.node->items.size(); i += 2) known.push_back(value.node->items[i].text);
  }
  fail_unknown(node, "field", field, known);
}

std::string_view kind_name(Kind kind) {
  constexpr std::string_view kNames[] = {"null", "a boolean", "a number", "a string", "a list", "an object"};
  return kNames[static_cast<size_t>(kind)];
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return absl::EqualsIgnoreCase({a.data(), a.size()}, {b.data(), b.size()});
}

}  // namespace

Value::Value(const JsonNode& node, const Scope* scope) : node_(&node), scope_(scope) {
  if (scope == nullptr || scope->axes.empty()) return;
  for (size_t depth = 0; depth < kMaxNesting; ++depth) {
    const JsonNode* target = follow(*node_, *scope);
    if (target == node_) return;
    if (target == nullptr) {
      absent_ = true;
      return;
    }
    node_ = target;
  }
  node.fail("this reference leads back to itself");
}

void Value::fail_expecting(std::string_view what) const {
  fail(fmt::format("expected {}, found {}", what,
                   absent_ ? "a field that this axis value lacks" : kind_name(node_->kind)));
}

void Value::charge(ReadBudget::Item item, size_t amount) const {
  if (scope_ != nullptr) scope_->budget.charge(item, amount, *node_);
}

bool Value::boolean() const {
  if (!is(Kind::Boolean) && !is(Kind::Number)) fail_expecting("true, false, 1 or 0");
  return node_->number != 0;
}

double Value::number() const {
  if (!is(Kind::Number)) fail_expecting("a number");
  return node_->number;
}

int Value::integer(int least, int most) const {
  const double value = number();
  if (value != std::floor(value) || value < least || value > most) {
    fail(fmt::format("expected a whole number from {} to {}, found {}", least, most, value));
  }
  return static_cast<int>(value);
}

std::string Value::text() const {
  if (!is(Kind::String)) fail_expecting("a string");
  if (scope_ == nullptr) return node_->text;
  std::string result;
  std::string_view rest = node_->text;
  for (size_t sign = 0; (sign = rest.find('$')) != std::string_view::npos;) {
    const std::string_view name = identifier_at(rest.substr(sign + 1));
    const size_t end = sign + 1 + name.size();
    if (const std::optional<size_t> axis = find_axis(*scope_, name)) {
      const AxisValue& chosen = scope_->axes[*axis].values[scope_->choice[*axis]];
      const bool scalar = chosen.node->kind != Kind::List && chosen.node->kind != Kind::Object;
      result.append(rest.substr(0, sign)).append(scalar ? scalar_text(*chosen.node) : chosen.label);
    } else {
      result.append(rest.substr(0, end));
    }
    if (result.size() > kMaxFileBytes) fail("this text grows too long as its references are filled in");
    rest.remove_prefix(end);
  }
  charge(ReadBudget::Item::TextBytes, result.size() + rest.size());
  return result.append(rest);
}

Color Value::color() const {
  if (is(Kind::String)) {
    const std::string css = text();
    if (const std::optional<Color> color = parse_css_color(css)) return *color;
    if (identifier_at(css) == css) fail_unknown(*node_, "colour", css, css_color_names());
    fail(fmt::format("\"{}\" is no CSS colour: write a name, #rrggbb, #rrggbbaa, rgb() or rgba()", css));
  }
  Color color;
  const std::vector<Value> channels = list(4, "red, green, blue and alpha");
  for (size_t i = 0; i < 4; ++i) {
    if (std::abs(channels[i].number()) > kLargestNumber)
      channels[i].fail("this number is too large for a colour");
    color[i] = static_cast<float>(channels[i].number());
  }
  return color;
}

Size Value::size() const {
  const std::vector<Value> sides = list(2, "width and height");
  return {sides[0].integer(1, kMaxSide), sides[1].integer(1, kMaxSide)};
}

Point Value::point() const {
  const std::vector<Value> coordinates = list(2, "x and y");
  return {coordinates[0].integer(0, kMaxSide), coordinates[1].integer(0, kMaxSide)};
}

Rect Value::rect(int farthest, int least_side) const {
  const std::vector<Value> in = list(4, "x, y, width and height");
  return {{in[0].integer(-farthest, farthest), in[1].integer(-farthest, farthest)},
          {in[2].integer(least_side, farthest), in[3].integer(least_side, farthest)}};
}

float Value::number_in(double least, double most) const {
  if (number() < least || number() > most)
    fail(fmt::format("expected a number from {} to {}, found {}", least, most, number()));
  return static_cast<float>(number());
}

std::vector<std::pair<Value, Value>> Value::members(size_t limit) const {
  if (!is(Kind::Object)) fail_expecting("an object");
  if (node_->items.size() > 2 * limit) fail(fmt::format("more than the limit of {} entries", limit));
  std::vector<std::pair<Value, Value>> all;
  for (size_t i = 0; i < node_->items.size(); i += 2) {
    if (const Value value = child(node_->items[i + 1]); !value.is_absent())
      all.emplace_back(Value(node_->items[i], nullptr), value);
  }
  return all;
}

std::vector<Value> Value::list() const {
  if (!is(Kind::List)) fail_expecting("a list");
  charge(ReadBudget::Item::Values, node_->items.size());
  std::vector<Value> values;
  values.reserve(node_->items.size());
  for (const JsonNode& item : node_->items) values.emplace_back(item, scope_);
  return values;
}

std::vector<Value> Value::list(size_t count, std::string_view what) const {
  if (count == 1 && !is(Kind::List)) return {*this};
  if (!is(Kind::List)) fail_expecting(fmt::format("a list of {}", what));
  if (node_->items.size() != count) {
    fail(fmt::format("expected {} value{} ({}), found {}", count, count == 1 ? "" : "s", what,
                     node_->items.size()));
  }
  return list();
}

std::vector<Value> Value::flattened(size_t limit) const {
  std::vector<Value> leaves;
  size_t budget = kMaxJsonValues;
  flatten_into(leaves, budget, 0);
  charge(ReadBudget::Item::Values, kMaxJsonValues - budget);
  if (leaves.size() > limit) fail(fmt::format("more than the limit of {} entries", limit));
  return leaves;
}

void Value::flatten_into(std::vector<Value>& leaves, size_t& budget, size_t depth) const {
  if (budget-- == 0 || depth > kMaxNesting) fail("this list contains itself, or expands beyond the limits");
  if (is(Kind::List)) {
    for (const JsonNode& item : node_->items) child(item).flatten_into(leaves, budget, depth + 1);
  } else if (!is_absent()) {
    leaves.push_back(*this);
  }
}

std::string Value::spelling(std::string_view what, bool gl_constant) const {
  if (gl_constant && is(Kind::Number)) return scalar_text(*node_);
  if (!is(Kind::String)) fail_expecting(fmt::format("the {}'s name", what));
  std::string spelled(trim(text()));
  const std::string prefix = to_lower(std::string_view(spelled).substr(0, 3));
  if (gl_constant && (prefix == "gl." || prefix == "gl_")) spelled.erase(0, 3);
  return spelled;
}

bool Value::spells(std::string_view spelled, std::string_view name, std::optional<uint32_t> number) {
  if (!equal_ignoring_case(spelled.substr(0, name.size()), name)) {
    if (!number || spelled.empty() || spelled[0] < '0' || spelled[0] > '9') return false;
    const bool hex = spelled.starts_with("0x") || spelled.starts_with("0X");
    uint32_t value = 0;
    const char* end = spelled.data() + spelled.size();
    const auto parsed = std::from_chars(spelled.data() + (hex ? 2 : 0), end, value, hex ? 16 : 10);
    return parsed.ec == std::errc() && parsed.ptr == end && value == *number;
  }
  // Extensions spell their constants MIN_EXT or SRC1_COLOR_WEBGL.
  const std::string suffix = to_lower(spelled.substr(name.size()));
  return suffix.empty() || (number && (suffix == "_ext" || suffix == "_oes" || suffix == "_webgl"));
}

void Value::fail_with_choices(std::string_view what, const std::string& spelled,
                              const std::vector<std::string_view>& names) const {
  if (is(Kind::Number)) fail(fmt::format("no {} has the number {}", what, spelled));
  fail_unknown(*node_, what, spelled, names);
}

Object::Object(const Value& value, std::span<const Key> keys) : value_(value) {
  if (!value.is(Kind::Object)) value.fail_expecting("an object");
  const std::vector<JsonNode>& items = value.node().items;
  for (size_t i = 0; i < items.size(); i += 2) {
    if (std::ranges::find(keys, items[i].text, &Key::name) != keys.end()) continue;
    std::vector<std::string_view> names;
    for (const Key& key : keys) names.push_back(key.name);
    fail_unknown(items[i], "key", items[i].text, names);
  }
}

std::optional<Value> Object::get(std::string_view key) const {
  const JsonNode* node = value_.node().find(key);
  if (node == nullptr) return {};
  const Value value = value_.child(*node);
  return value.is_absent() ? std::nullopt : std::optional(value);
}

Value Object::require(std::string_view key) const {
  if (const std::optional<Value> value = get(key)) return *value;
  fail(fmt::format("\"{}\" is missing", key));
}

void Object::read(std::string_view key, bool& target) const {
  if (const std::optional<Value> value = get(key)) target = value->boolean();
}

void Object::read(std::string_view key, int& target, int least, int most) const {
  if (const std::optional<Value> value = get(key)) target = value->integer(least, most);
}

void Object::forbid(std::initializer_list<std::string_view> keys, std::string_view where) const {
  for (const std::string_view key : keys) {
    if (const auto value = get(key)) value->fail(fmt::format("\"{}\" has no meaning {}", key, where));
  }
}

std::string scalar_text(const JsonNode& node) {
  if (node.kind == Kind::String) return node.text;
  if (node.kind == Kind::Number) return fmt::format("{}", node.number);
  if (node.kind == Kind::Boolean) return node.number != 0 ? "true" : "false";
  node.fail("expected a string, a number or a boolean; give other axis values names, in an object");
}

std::string_view identifier_at(std::string_view text) {
  const auto is_part = [](char c) { return c == '_' || absl::ascii_isalnum(c); };
  return {text.begin(), std::ranges::find_if_not(text, is_part)};
}

void fail_unknown(const JsonNode& node, std::string_view what, std::string_view word,
                  const std::vector<std::string_view>& known) {
  constexpr size_t kMostListed = 25;
  std::string hint;
  if (!known.empty()) {
    const std::string_view nearest = nearest_word(word, known);
    const auto start =
        std::ranges::find_if(known, [&](std::string_view one) { return word.starts_with(one); });
    if (could_be_typo_of(word, nearest)) {
      hint = fmt::format("; did you mean \"{}\"?", nearest);
    } else if (known.size() <= kMostListed) {
      hint = "; the choices are " + join({known.begin(), known.end()}, ", ");
    } else if (start != known.end()) {
      hint = fmt::format("; did you mean \"{}\"?", *start);
    }
  }
  node.fail(fmt::format("unknown {} \"{}\"{}", what, word.substr(0, 100), hint));
}

}  // namespace alphacts
