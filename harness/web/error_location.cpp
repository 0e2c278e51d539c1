#include "harness/web/error_location.h"

#include <algorithm>
#include <vector>

namespace alphacts {

bool has_unlocated_errors(const Observation& observation) {
  return std::ranges::any_of(observation.errors, [&](const auto& entry) {
    const auto& [step, errors] = entry;
    return !errors.empty() && step > 0 && !observation.errors.contains(step - 1);
  });
}

void locate_errors(Observation& observation, const Observation& stepwise) {
  auto next = stepwise.errors.begin();
  for (const auto& [step, errors] : observation.errors) {
    std::vector<Error> gathered;
    for (; next != stepwise.errors.end() && next->first <= step; ++next) {
      gathered.insert(gathered.end(), next->second.begin(), next->second.end());
    }
    for (const Error error : errors) {
      if (std::ranges::count(gathered, error) < std::ranges::count(errors, error)) return;
    }
  }
  observation.errors = stepwise.errors;
}

}  // namespace alphacts
