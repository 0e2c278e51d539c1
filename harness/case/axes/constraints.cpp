#include "harness/case/axes/constraints.h"

#include <algorithm>

namespace alphacts {
namespace {

constexpr size_t kMostSearches = 20'000'000;

}  // namespace

Constraints::Constraints(const ChoiceFilter& excluded) {
  for (const std::vector<ChoiceFilter::Condition>& conditions : excluded.alternatives()) {
    Exclusion& exclusion = exclusions_.emplace_back();
    for (const auto& [axis, fits] : conditions) {
      uint64_t fitting = 0;
      for (size_t value = 0; value < fits.size(); ++value) fitting |= fits[value] ? bit_of(value) : 0;
      exclusion.push_back({axis, fitting});
    }
  }
}

// Finds the exclusion that can still match and has the fewest ways out, and tries each of those.
std::optional<OpenValues> Constraints::legal_part(OpenValues open) {
  if (++searches_ > kMostSearches) throw TooMuchWork();
  const Exclusion* tightest = nullptr;
  size_t fewest_ways_out = SIZE_MAX;
  for (const Exclusion& exclusion : exclusions_) {
    size_t ways_out = 0;
    for (const auto& [axis, fitting] : exclusion) {
      if ((open[axis] & fitting) == 0) {
        ways_out = SIZE_MAX;  // It cannot match.
        break;
      }
      if ((open[axis] & ~fitting) != 0) ++ways_out;
    }
    if (ways_out == 0) return {};
    if (ways_out >= fewest_ways_out) continue;
    fewest_ways_out = ways_out;
    tightest = &exclusion;
  }
  if (tightest == nullptr) return open;

  for (const auto& [axis, fitting] : *tightest) {
    OpenValues avoiding = open;
    avoiding[axis] &= ~fitting;
    if (avoiding[axis] == 0) continue;
    if (const auto found = legal_part(avoiding)) return found;
    open[axis] &= fitting;
  }
  return {};
}

}  // namespace alphacts
