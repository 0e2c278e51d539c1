#include "suite/workers/crash_isolation.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace alphacts {

bool CrashIsolation::awaits(size_t index) const { return std::ranges::count(suspects_, index) > 0; }

std::vector<std::pair<size_t, Result>> CrashIsolation::conclude() && {
  std::ranges::sort(results_, {}, &std::pair<size_t, Result>::first);
  const auto first_with = [&](Status status) {
    return std::ranges::find(results_, status, [](const auto& entry) { return entry.second.observed; });
  };
  if (first_with(Status::Crash) == results_.end() && first_with(Status::Timeout) == results_.end()) {
    const auto passed = first_with(Status::Pass);
    Result& carrier = (passed != results_.end() ? passed : results_.begin())->second;
    carrier.unattributed_crash = death_;
    carrier.group = suspects_;
  }
  return std::move(results_);
}

}  // namespace alphacts
