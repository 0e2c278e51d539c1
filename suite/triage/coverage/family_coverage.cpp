#include "suite/triage/coverage/family_coverage.h"

#include <algorithm>
#include <set>
#include <utility>

#include "harness/system/text.h"
#include "suite/select/library.h"

namespace alphacts {
namespace {

constexpr const char* kShippedFamilies = "alpha.combined.";

std::optional<EventKind> kind_counted_by(const std::string& stem) {
  using enum EventKind;
  const std::pair<const char*, EventKind> families[] = {{"writes", Write},   {"operators", Write},
                                                        {"orders", Order},   {"uploads", Upload},
                                                        {"sources", Source}, {"frames", Frame}};
  for (const auto& [name, kind] : families) {
    if (stem == kShippedFamilies + std::string(name)) return kind;
  }
  return {};
}

}  // namespace

FamilyCoverage::FamilyCoverage(std::shared_ptr<const CaseFile> file, Tier tier)
    : file_(std::move(file)), kind_(kind_counted_by(file_->stem())) {
  const std::vector<Axis>& axes = file_->axes();
  std::vector<AxisSet> sets;
  for (const Axis& axis : axes) {
    sets.push_back({sets.size()});
    auto& values = values_by_label_.emplace_back();
    for (size_t value = 0; value < axis.values.size(); ++value) {
      values[axis.values[value].label] = value;
      if (axis.values[value].node->kind == JsonNode::Kind::String)
        values[name_part(axis.values[value].node->text)] = value;
    }
  }
  const CoverPlan& plan = file_->cover().value();
  const auto is_tuple = [](const AxisSet& set) { return set.size() > 1; };
  std::ranges::copy_if(plan.base, std::back_inserter(sets), is_tuple);
  if (tier == Tier::Full) std::ranges::copy_if(plan.higher, std::back_inserter(sets), is_tuple);
  std::ranges::stable_sort(sets, {}, &AxisSet::size);
  for (const AxisSet& set : sets) legal_.emplace_back(set, axes);
  reached_ = legal_;

  // The array holds every legal tuple and no other.
  for (const Choice* row : file_->covering_rows(tier == Tier::Full)) {
    for (TupleTable& table : legal_) table.mark(*row);
  }
}

Choice FamilyCoverage::choice_of(const Labels& labels) const {
  Choice choice;
  for (const Axis& axis : file_->axes()) {
    const auto& values = values_by_label_[choice.size()];
    const auto label = labels.find(axis.name);
    const auto value = label == labels.end() ? values.end() : values.find(to_lower(label->second));
    choice.push_back(value == values.end() ? kNoValue : value->second);
  }
  return choice;
}

void FamilyCoverage::reach(const Choice& choice) {
  for (TupleTable& table : reached_) table.mark(choice);
}

void FamilyCoverage::add(const CaseEntry& entry, const std::vector<Event>& events) {
  if (!kind_ && entry.file->stem() == file_->stem()) reach(entry.file->choice_of(entry.combination));
  for (const Event& event : events) {
    if (event.kind == kind_) reach(choice_of(event.labels));
  }
}

std::vector<TupleCount> FamilyCoverage::counts() const {
  std::vector<TupleCount> counts;
  for (size_t i = 0; i < legal_.size(); ++i) {
    if (counts.empty() || counts.back().axes != legal_[i].axes().size())
      counts.push_back({legal_[i].axes().size()});
    for (size_t tuple = 0; tuple < legal_[i].size(); ++tuple) {
      if (!legal_[i].is_marked(tuple)) continue;
      ++counts.back().legal;
      if (reached_[i].is_marked(tuple)) ++counts.back().reached;
    }
  }
  return counts;
}

Gaps FamilyCoverage::gaps() const {
  const std::vector<Axis>& axes = file_->axes();
  Gaps gaps;
  Choice choice(axes.size());
  const auto is_reached = [&](size_t axis) { return reached_[axis].is_marked(choice[axis]); };
  for (size_t i = 0; i < legal_.size(); ++i) {
    const AxisSet& set = legal_[i].axes();
    for (size_t tuple = 0; tuple < legal_[i].size(); ++tuple) {
      if (!legal_[i].is_marked(tuple) || reached_[i].is_marked(tuple)) continue;
      legal_[i].spell_out(tuple, choice);
      if (set.size() > 1 && !std::ranges::all_of(set, is_reached)) continue;
      std::vector<std::string> parts;
      for (const size_t axis : set)
        parts.push_back(axes[axis].name + "=" + axes[axis].values[choice[axis]].label);
      (set.size() == 1 ? gaps.values : gaps.tuples).push_back(join(parts, " "));
    }
  }
  return gaps;
}

std::vector<FamilyCoverage> measure_coverage(const std::vector<CaseEntry>& cases, Tier tier,
                                             bool has_antialiasing) {
  Problems problems;
  const std::vector<CaseEntry> shipped = Library({}).entries({{kShippedFamilies}}, Tier::Standard, problems);
  problems.raise();
  std::vector<FamilyCoverage> families;
  std::set<std::string> stems;
  for (const std::vector<CaseEntry>* entries : {&shipped, &cases}) {
    for (const CaseEntry& entry : *entries) {
      if (entry.file->cover() && stems.insert(entry.file->stem()).second)
        families.emplace_back(entry.file, tier);
    }
  }

  for (const CaseEntry& entry : cases) {
    Case test = entry.file->load(entry.combination);
    test.context.antialias = test.context.antialias && has_antialiasing;
    const std::vector<Event> events = judged_events(test);
    for (FamilyCoverage& family : families) family.add(entry, events);
  }
  return families;
}

}  // namespace alphacts
