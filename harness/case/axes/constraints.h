// Decides whether part of a combination can be completed without running into a file's "exclude".
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "harness/case/axes/axes.h"
#include "harness/case/limits.h"

namespace alphacts {

// For each axis, a bit for each value that is still open.
using OpenValues = std::array<uint64_t, kMaxAxes>;

constexpr uint64_t bit_of(size_t value) { return uint64_t{1} << value; }

// The search would take too long. Exclusions can pose any satisfiability problem.
struct TooMuchWork {};

class Constraints {
 public:
  // No axis may have more than kMaxCoveredValues values.
  explicit Constraints(const ChoiceFilter& excluded);

  // A part of `open` in which every combination is legal, or nothing if `open` has no legal combination.
  // Throws TooMuchWork.
  std::optional<OpenValues> legal_part(OpenValues open);

 private:
  struct Condition {
    size_t axis;
    uint64_t fitting;
  };
  using Exclusion = std::vector<Condition>;

  std::vector<Exclusion> exclusions_;
  size_t searches_ = 0;
};

}  // namespace alphacts
