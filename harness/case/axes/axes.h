// The axes of a case file: each combination of their values is one named case.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "harness/case/axes/axis_pick.h"
#include "harness/case/case_folder.h"
#include "harness/case/json/json_document.h"

namespace alphacts {

struct AxisValue {
  std::string label;  // Its part of a case's name.
  const JsonNode* node;
};

struct Axis {
  std::string name;
  std::vector<AxisValue> values;
};

// For each axis, the index of its value.
using Choice = std::vector<size_t>;

// A list of objects such as {"src": "one", "dst": ["zero", "one"]}. A choice matches if one of them fits it.
class ChoiceFilter {
 public:
  ChoiceFilter() = default;
  ChoiceFilter(const JsonNode* list, const std::vector<Axis>& axes);

  struct Condition {
    size_t axis;
    std::vector<bool> fits;  // By value.
  };

  bool matches(const Choice& choice) const;
  bool entry_matches(size_t entry, const Choice& choice) const;
  const std::vector<std::vector<Condition>>& alternatives() const { return alternatives_; }

 private:
  std::vector<std::vector<Condition>> alternatives_;
};

class Axes {
 public:
  // `node` may be null. Files of values are found relative to `folder`. Throws InputError.
  Axes(const JsonNode* node, const CaseFolder& folder);

  const std::vector<Axis>& all() const { return axes_; }
  const std::deque<JsonDocument>& included() const { return included_; }
  // Throws InputError if there are too many combinations for each to be a case.
  void require_small_product() const;
  Choice choice_at(size_t combination) const;
  // `stem`, and the label of each value.
  std::string name_of(const std::string& stem, const Choice& choice) const;
  // The reverse of that.
  std::optional<Choice> choice_named(const std::string& stem, std::string_view name) const;

  // Visits each combination whose name, which starts with `stem`, also starts with `prefix`, without
  // expanding the others.
  using Visitor = std::function<void(size_t combination, const Choice& choice, const std::string& name)>;
  void expand(const std::string& stem, std::string_view prefix, const Visitor& visit) const;

 private:
  std::vector<AxisValue> read_values(const JsonNode& node, const CaseFolder& folder);
  std::vector<AxisValue> read_range(const JsonNode& node, int first, int last);

  const JsonNode* node_;
  std::vector<Axis> axes_;
  std::deque<JsonDocument> included_;
  std::deque<JsonNode> generated_;
};

// Throws InputError at `node` if no axis has the name.
size_t index_of_axis(const JsonNode& node, const std::string& name, const std::vector<Axis>& axes);

// Any text as one part of a case's name: lower case, digits and underscores.
std::string name_part(std::string_view text);

// Whether a name that starts with `start` can also start with `prefix`.
inline bool can_lead_to(std::string_view start, std::string_view prefix) {
  return start.starts_with(prefix) || prefix.starts_with(start);
}

}  // namespace alphacts
