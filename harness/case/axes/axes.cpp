#include "harness/case/axes/axes.h"

#include <fmt/core.h>

#include <charconv>
#include <set>

#include "harness/case/json/value.h"
#include "harness/case/limits.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

constexpr size_t kMaxFilterEntries = 256;

std::string label_of(const JsonNode& scalar) { return name_part(scalar_text(scalar)); }

std::optional<std::pair<int, int>> parse_range(std::string_view text) {
  std::pair<int, int> range;
  const char* end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, range.first);
  if (first.ec != std::errc() || !std::string_view(first.ptr, end).starts_with("..")) return {};
  const auto last = std::from_chars(first.ptr + 2, end, range.second);
  if (last.ec != std::errc() || last.ptr != end) return {};
  return range;
}

void require_distinct_labels(const std::vector<AxisValue>& values) {
  std::set<std::string_view> seen;
  for (const AxisValue& value : values) {
    if (value.label.empty()) value.node->fail("this axis value gives an empty name");
    if (!seen.insert(value.label).second) {
      value.node->fail(
          fmt::format("two cases would have one name: \"{}\" is on this axis already", value.label));
    }
  }
}

template <class Items, class Name>
size_t index_by_name(const JsonNode& node, const std::string& wanted, const Items& items, Name name,
                     const char* what) {
  std::vector<std::string_view> names;
  for (const auto& item : items) names.push_back(item.*name);
  const auto found = std::ranges::find(names, wanted);
  if (found == names.end()) fail_unknown(node, what, wanted, names);
  return found - names.begin();
}

struct Expansion {
  const std::vector<Axis>& axes;
  std::string_view prefix;
  const Axes::Visitor& visit;
  std::string name;
  Choice choice;

  void descend(size_t combination) {
    if (!can_lead_to(name, prefix)) return;
    if (choice.size() == axes.size()) {
      if (name.starts_with(prefix)) visit(combination, choice, name);
      return;
    }
    const std::vector<AxisValue>& values = axes[choice.size()].values;
    const size_t length = name.size();
    for (size_t i = 0; i < values.size(); ++i) {
      name.append(".").append(values[i].label);
      choice.push_back(i);
      descend(combination * values.size() + i);
      choice.pop_back();
      name.resize(length);
    }
  }
};

}  // namespace

size_t index_of_axis(const JsonNode& node, const std::string& name, const std::vector<Axis>& axes) {
  return index_by_name(node, name, axes, &Axis::name, "axis");
}

ChoiceFilter::ChoiceFilter(const JsonNode* list, const std::vector<Axis>& axes) {
  if (list == nullptr) return;
  if (list->kind != Kind::List) list->fail("expected a list of objects that pick axis values");
  if (list->items.size() > kMaxFilterEntries)
    list->fail(fmt::format("more than the limit of {} entries", kMaxFilterEntries));
  for (const JsonNode& entry : list->items) {
    if (entry.kind != Kind::Object) entry.fail("expected an object that picks axis values");
    auto& conditions = alternatives_.emplace_back();
    for (size_t i = 0; i < entry.items.size(); i += 2) {
      const size_t axis = index_of_axis(entry.items[i], entry.items[i].text, axes);
      Condition& condition =
          conditions.emplace_back(Condition{axis, std::vector<bool>(axes[axis].values.size())});
      const JsonNode& picked = entry.items[i + 1];
      const auto values = picked.kind == Kind::List ? std::span(picked.items) : std::span(&picked, 1);
      for (const JsonNode& value : values) {
        const size_t index =
            index_by_name(value, label_of(value), axes[axis].values, &AxisValue::label, "axis value");
        condition.fits[index] = true;
      }
    }
  }
}

bool ChoiceFilter::matches(const Choice& choice) const {
  for (size_t entry = 0; entry < alternatives_.size(); ++entry) {
    if (entry_matches(entry, choice)) return true;
  }
  return false;
}

bool ChoiceFilter::entry_matches(size_t entry, const Choice& choice) const {
  return std::ranges::all_of(alternatives_[entry],
                             [&](const Condition& one) { return one.fits[choice[one.axis]]; });
}

Axes::Axes(const JsonNode* node, const CaseFolder& folder) : node_(node) {
  if (node == nullptr) return;
  if (node->kind != Kind::Object) node->fail("expected an object with one key for each axis");
  if (node->items.size() > 2 * kMaxAxes) node->fail(fmt::format("more than the limit of {} axes", kMaxAxes));

  for (size_t i = 0; i < node->items.size(); i += 2) {
    const JsonNode& name = node->items[i];
    if (name.text.empty() || identifier_at(name.text) != name.text) {
      name.fail("an axis name consists of letters, digits and underscores");
    }
    axes_.push_back({name.text, read_values(node->items[i + 1], folder)});
    require_distinct_labels(axes_.back().values);
    if (axes_.back().values.empty()) name.fail("this axis has no values");
  }
}

void Axes::require_small_product() const {
  size_t combinations = 1;
  for (size_t axis = 0; axis < axes_.size(); ++axis) {
    combinations *= axes_[axis].values.size();
    if (combinations <= kMaxCasesPerFile) continue;
    node_->items[2 * axis].fail(fmt::format(
        "the axes expand to more than the limit of {} cases; \"cover\" would take fewer", kMaxCasesPerFile));
  }
}

std::vector<AxisValue> Axes::read_values(const JsonNode& node, const CaseFolder& folder) {
  const JsonNode* source = &node;
  if (node.kind == Kind::String) {
    if (const auto range = parse_range(node.text)) return read_range(node, range->first, range->second);
    if (!node.text.ends_with(".axis.json"))
      node.fail("expected a range such as \"0..255\" or an .axis.json file");
    try {
      source = &included_.emplace_back(folder.find(node.text)).root();
    } catch (const InputError& error) {
      node.fail(error.what());
    }
  }
  std::vector<AxisValue> values;
  if (source->kind == Kind::List) {
    for (const JsonNode& item : source->items) values.push_back({label_of(item), &item});
  } else if (source->kind == Kind::Object) {
    for (size_t i = 0; i < source->items.size(); i += 2) {
      values.push_back({label_of(source->items[i]), &source->items[i + 1]});
    }
  } else {
    source->fail("expected a list of values, or an object that gives each value a name");
  }
  return values;
}

std::vector<AxisValue> Axes::read_range(const JsonNode& node, int first, int last) {
  if (first < 0 || last < first || static_cast<size_t>(last - first) >= kMaxCasesPerFile) {
    node.fail(fmt::format("a range counts up from 0 or more and has at most {} values", kMaxCasesPerFile));
  }
  std::vector<AxisValue> values;
  for (int64_t number = first; number <= last; ++number) {
    generated_.push_back({Kind::Number, node.offset, node.document, static_cast<double>(number), {}, {}});
    values.push_back({std::to_string(number), &generated_.back()});
  }
  return values;
}

Choice Axes::choice_at(size_t combination) const {
  Choice choice(axes_.size());
  for (size_t axis = axes_.size(); axis-- > 0; combination /= axes_[axis].values.size()) {
    choice[axis] = combination % axes_[axis].values.size();
  }
  return choice;
}

std::string Axes::name_of(const std::string& stem, const Choice& choice) const {
  std::string name = stem;
  for (size_t axis = 0; axis < axes_.size(); ++axis)
    name.append(".").append(axes_[axis].values[choice[axis]].label);
  return name;
}

std::optional<Choice> Axes::choice_named(const std::string& stem, std::string_view name) const {
  if (!name.starts_with(stem + ".")) return {};
  const std::vector<std::string_view> labels = split(name.substr(stem.size() + 1), '.');
  if (labels.size() != axes_.size()) return {};
  Choice choice;
  for (const Axis& axis : axes_) {
    const auto found = std::ranges::find(axis.values, labels[choice.size()], &AxisValue::label);
    if (found == axis.values.end()) return {};
    choice.push_back(found - axis.values.begin());
  }
  return choice;
}

void Axes::expand(const std::string& stem, std::string_view prefix, const Visitor& visit) const {
  Expansion{axes_, prefix, visit, stem, {}}.descend(0);
}

std::string name_part(std::string_view text) {
  const std::string lower = to_lower(text);
  std::string part;
  for (std::string_view rest = lower; !rest.empty();) {
    const auto byte = static_cast<uint8_t>(rest[0]);
    const auto code = static_cast<uint32_t>(take_character(rest).value_or(byte));
    if (code >= 0x80) {
      part += fmt::format("u{:04x}", code);  // Names that differ only beyond ASCII must stay different.
    } else {
      part += (code >= 'a' && code <= 'z') || (code >= '0' && code <= '9') ? static_cast<char>(code) : '_';
    }
  }
  return part;
}

}  // namespace alphacts
