#include "harness/case/json/read_budget.h"

#include <fmt/core.h>

#include "harness/case/limits.h"

namespace alphacts {
namespace {

struct ItemLimit {
  size_t most;
  const char* what;
};

// In the order of ReadBudget::Item.
constexpr ItemLimit kItemLimits[] = {{kMaxValuesReadPerCase, "JSON values"},
                                     {kMaxTextPerCase, "texts"},
                                     {kMaxGlslPerCase, "shaders"},
                                     {kMaxTexelBytesPerCase, "pictures and media files"}};

}  // namespace

void ReadBudget::charge(Item item, size_t amount, const JsonNode& node) {
  const auto index = static_cast<size_t>(item);
  const auto [most, what] = kItemLimits[index];
  spent_[index] += amount;
  if (spent_[index] <= most) return;
  is_exceeded_ = true;
  node.fail(
      fmt::format("the {} of this case exceed the limit of {}, counting each use", what,
                  item == Item::Values ? std::to_string(most) : fmt::format("{} MiB", most / kMebibyte)));
}

}  // namespace alphacts
