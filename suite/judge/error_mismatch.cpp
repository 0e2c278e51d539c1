#include "suite/judge/error_mismatch.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace alphacts {
namespace {

std::string error_text(Error error) {
  const std::string_view name = name_of(error);
  return name.empty() ? fmt::format("{:#06x}", number_of(error)) : std::string(name);
}

}  // namespace

std::optional<ErrorMismatch> find_error_mismatch(std::span<const PredictedError> predicted,
                                                 std::span<const Error> seen) {
  const Error legal = predicted.empty() ? Error::None : predicted.front().error;
  if (legal != Error::None && std::ranges::count(seen, legal) == 0) {
    const Error actual = seen.empty() ? Error::None : seen.front();
    return ErrorMismatch{legal, actual,
                         fmt::format("getError gives {} instead of {} ({})", error_text(actual),
                                     error_text(legal), predicted.front().rule)};
  }
  for (const Error actual : seen) {
    if (std::ranges::count(seen, actual) <= std::ranges::count(predicted, actual, &PredictedError::error))
      continue;
    const std::string how =
        legal == Error::None ? "instead of NO_ERROR" : "besides the expected " + error_text(legal);
    return ErrorMismatch{legal, actual, fmt::format("getError gives {} {}", error_text(actual), how)};
  }
  return {};
}

}  // namespace alphacts
