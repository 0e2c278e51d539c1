// Tuples: one value each of a few axes. A covering array holds them, and `alphacts coverage` counts them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "harness/case/axes/axes.h"

namespace alphacts {

// In a Choice, for an axis that has no value.
constexpr size_t kNoValue = SIZE_MAX;

// Indices of axes, in ascending order.
using AxisSet = std::vector<size_t>;

// A flag for each tuple of one set of axes.
class TupleTable {
 public:
  TupleTable(AxisSet set, const std::vector<Axis>& axes);

  const AxisSet& axes() const { return axes_; }
  size_t size() const { return marked_.size(); }
  bool is_marked(size_t tuple) const { return marked_[tuple] != 0; }
  // Does nothing if `choice` lacks one of the axes.
  void mark(const Choice& choice);
  // Writes the tuple's values into `choice`.
  void spell_out(size_t tuple, Choice& choice) const;
  // Adds 1 for each value of `axis` that would make an unmarked tuple with the rest of `choice`.
  void count_unmarked(const Choice& choice, size_t axis, std::span<int> by_value) const;

 private:
  AxisSet axes_;
  std::vector<size_t> strides_;
  std::vector<uint8_t> marked_;
};

}  // namespace alphacts
