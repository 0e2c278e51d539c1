// Compares the errors that getError gave with those that the reference predicts.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "reference/model/context/prediction.h"

namespace alphacts {

struct ErrorMismatch {
  Error legal = Error::None;
  Error actual = Error::None;
  std::string message;
};

// `predicted` and `seen` are for the same run of steps. GL may keep only its first error, or one of each
// kind, so the first predicted error must be seen, the later ones may be, and no other may.
std::optional<ErrorMismatch> find_error_mismatch(std::span<const PredictedError> predicted,
                                                 std::span<const Error> seen);

}  // namespace alphacts
