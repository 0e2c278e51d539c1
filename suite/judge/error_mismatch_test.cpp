#include "suite/judge/error_mismatch.h"

#include <gtest/gtest.h>

#include <vector>

namespace alphacts {
namespace {

TEST(ErrorMismatch, TheFirstPredictedErrorMustBeSeenAndNoneThatWasNotPredicted) {
  using enum Error;
  const PredictedError operation{InvalidOperation, "a.rule"};
  const PredictedError value{InvalidValue, "another.rule"};
  const struct {
    std::vector<PredictedError> predicted;
    std::vector<Error> seen;
    const char* message;
  } table[] = {
      {{}, {}, ""},
      {{operation}, {InvalidOperation}, ""},
      {{operation, value}, {InvalidOperation}, ""},
      {{operation, value}, {InvalidValue, InvalidOperation}, ""},
      {{}, {static_cast<Error>(7)}, "getError gives 0x0007 instead of NO_ERROR"},
      {{operation}, {}, "getError gives NO_ERROR instead of INVALID_OPERATION (a.rule)"},
      {{operation, value},
       {InvalidValue},
       "getError gives INVALID_VALUE instead of INVALID_OPERATION (a.rule)"},
      {{operation},
       {InvalidOperation, InvalidEnum},
       "getError gives INVALID_ENUM besides the expected INVALID_OPERATION"},
      {{operation},
       {InvalidOperation, InvalidOperation},
       "getError gives INVALID_OPERATION besides the expected INVALID_OPERATION"},
  };
  for (const auto& row : table) {
    EXPECT_EQ(find_error_mismatch(row.predicted, row.seen).value_or(ErrorMismatch{}).message, row.message);
  }
}

}  // namespace
}  // namespace alphacts
