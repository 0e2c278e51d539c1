#include "harness/case/axes/tuples.h"

#include <utility>

namespace alphacts {

TupleTable::TupleTable(AxisSet set, const std::vector<Axis>& axes)
    : axes_(std::move(set)), strides_(axes_.size()) {
  size_t count = 1;
  for (size_t i = axes_.size(); i-- > 0;) {
    strides_[i] = count;
    count *= axes[axes_[i]].values.size();
  }
  marked_.resize(count);
}

void TupleTable::mark(const Choice& choice) {
  size_t tuple = 0;
  for (size_t i = 0; i < axes_.size(); ++i) {
    if (choice[axes_[i]] == kNoValue) return;
    tuple += strides_[i] * choice[axes_[i]];
  }
  marked_[tuple] = 1;
}

void TupleTable::spell_out(size_t tuple, Choice& choice) const {
  for (size_t i = 0; i < axes_.size(); ++i) {
    choice[axes_[i]] = tuple / strides_[i];
    tuple %= strides_[i];
  }
}

void TupleTable::count_unmarked(const Choice& choice, size_t axis, std::span<int> by_value) const {
  size_t first = 0;
  size_t stride = 0;
  for (size_t i = 0; i < axes_.size(); ++i) {
    if (axes_[i] == axis) {
      stride = strides_[i];
    } else if (choice[axes_[i]] == kNoValue) {
      return;
    } else {
      first += strides_[i] * choice[axes_[i]];
    }
  }
  for (size_t value = 0; value < by_value.size(); ++value)
    by_value[value] += 1 - marked_[first + stride * value];
}

}  // namespace alphacts
