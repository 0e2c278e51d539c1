#include "harness/case/axes/cover_plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "harness/case/json/value.h"

namespace alphacts {
namespace {

constexpr int kUsualStrength = 2;
constexpr int kMaxStrength = 5;
constexpr size_t kMaxGroups = 64;

struct Group {
  AxisSet axes;
  size_t strength = 0;
};

// Collects sets of axes, and refuses more tuples than can be held.
class AxisSets {
 public:
  AxisSets(const JsonNode& cover, const std::vector<Axis>& axes) : cover_(cover), axes_(axes) {}

  // Those that are new among the subsets of `strength` axes.
  std::vector<AxisSet> add_subsets(const std::vector<Group>& groups, size_t extra_strength) {
    std::vector<AxisSet> added;
    for (const auto& [axes, strength] : groups) {
      AxisSet subset;
      extend(subset, axes, std::min(strength + extra_strength, axes.size()), added);
    }
    return added;
  }

 private:
  void extend(AxisSet& subset, std::span<const size_t> rest, size_t size, std::vector<AxisSet>& added) {
    if (subset.size() == size) return add(subset, added);
    for (size_t i = 0; i + size - subset.size() <= rest.size(); ++i) {
      subset.push_back(rest[i]);
      extend(subset, rest.subspan(i + 1), size, added);
      subset.pop_back();
    }
  }

  void add(const AxisSet& subset, std::vector<AxisSet>& added) {
    if (!known_.insert(subset).second) return;
    added.push_back(subset);
    size_t count = 1;
    for (const size_t axis : subset) count *= axes_[axis].values.size();
    tuples_ += count;
    if (count > kMaxCasesPerFile || tuples_ > kMaxTuples || known_.size() > kMaxAxisSets) {
      cover_.fail(
          "this is too much to cover, counting the full tier's higher strength; lower \"strength\", or "
          "keep the higher one to smaller \"groups\"");
    }
  }

  const JsonNode& cover_;
  const std::vector<Axis>& axes_;
  std::set<AxisSet> known_;
  size_t tuples_ = 0;
};

Group read_group(const Value& value, const std::vector<Axis>& axes, int strength) {
  const Object object(value, kCoverGroupKeys);
  object.read("strength", strength, 1, kMaxStrength);
  std::set<size_t> members;
  for (const Value& name : object.require("axes").list()) {
    if (!members.insert(index_of_axis(name.node(), name.text(), axes)).second)
      name.fail("this axis is in the group already");
  }
  if (members.size() < static_cast<size_t>(strength))
    value.fail(fmt::format("a group of strength {0} needs at least {0} axes", strength));
  return {{members.begin(), members.end()}, static_cast<size_t>(strength)};
}

std::vector<OpenValues> read_rounds(const JsonNode* later, const std::vector<Axis>& axes) {
  OpenValues open{};
  for (size_t axis = 0; axis < axes.size(); ++axis) {
    for (size_t value = 0; value < axes[axis].values.size(); ++value) open[axis] |= bit_of(value);
  }
  std::vector<OpenValues> rounds{open};
  const ChoiceFilter picks(later, axes);
  for (size_t round = picks.alternatives().size(); round-- > 0;) {
    const JsonNode& entry = later->items[round];
    for (const auto& [axis, fits] : picks.alternatives()[round]) {
      for (size_t value = 0; value < fits.size(); ++value) {
        if (!fits[value]) continue;
        if ((open[axis] & bit_of(value)) == 0)
          entry.fail(
              fmt::format("\"{}\" is in another entry of \"later\" too", axes[axis].values[value].label));
        open[axis] &= ~bit_of(value);
      }
      if (open[axis] == 0)
        entry.fail(fmt::format("the axis \"{}\" needs a value that is not in \"later\"", axes[axis].name));
    }
    rounds.insert(rounds.begin(), open);
  }
  return rounds;
}

}  // namespace

CoverPlan read_cover_plan(const JsonNode& cover, const std::vector<Axis>& axes) {
  const Object object(Value(cover, nullptr), kCoverKeys);
  if (axes.empty()) cover.fail(R"("cover" needs "axes")");
  for (const Axis& axis : axes) {
    if (axis.values.size() > kMaxCoveredValues)
      cover.fail(fmt::format("the axis \"{}\" has more than the limit of {} values for \"cover\"", axis.name,
                             kMaxCoveredValues));
  }

  int strength = kUsualStrength;
  object.read("strength", strength, 1, kMaxStrength);
  std::vector<Group> groups{{AxisSet(axes.size()), static_cast<size_t>(strength)}};
  std::iota(groups[0].axes.begin(), groups[0].axes.end(), 0);
  if (const auto given = object.get("groups")) {
    if (given->list().size() > kMaxGroups)
      given->fail(fmt::format("more than the limit of {} groups", kMaxGroups));
    for (const Value& group : given->list()) groups.push_back(read_group(group, axes, strength + 1));
  }

  AxisSets sets(cover, axes);
  CoverPlan plan;
  plan.base = sets.add_subsets(groups, 0);
  plan.higher = sets.add_subsets(groups, 1);
  plan.rounds = read_rounds(cover.find("later"), axes);
  return plan;
}

}  // namespace alphacts
