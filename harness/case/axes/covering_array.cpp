#include "harness/case/axes/covering_array.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <tuple>

#include "harness/system/text.h"

namespace alphacts {
namespace {

// Rows times sets of axes, which is about what the building costs.
constexpr size_t kMostTableUpdates = 200'000'000;

// The finaliser of SplitMix64.
uint64_t mixed(uint64_t value) {
  value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
  value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
  return value ^ (value >> 31);
}

// Greedy, a row at a time: a row starts as a tuple that no row holds yet, and each other axis gets the value
// that adds the most such tuples.
class ArrayBuilder {
 public:
  ArrayBuilder(const std::vector<Axis>& axes, const ChoiceFilter& excluded, const CoverPlan& plan,
               const std::vector<AxisSet>& sets)
      : axes_(axes), plan_(plan), constraints_(excluded), tables_with_(axes.size()), hashes_(axes.size()) {
    tables_.reserve(sets.size());
    for (const AxisSet& set : sets) {
      tables_.emplace_back(set, axes);
      for (const size_t axis : set) tables_with_[axis].push_back(&tables_.back());
    }
    for (size_t axis = 0; axis < axes.size(); ++axis) {
      for (const AxisValue& value : axes[axis].values)
        hashes_[axis].push_back(stable_hash(axes[axis].name + "." + value.label));
    }
  }

  // `given` has rows that are there anyway, for each round.
  Rows build(const Rows& given) {
    Rows rows(plan_.rounds.size());
    for (size_t round = 0; round < rows.size(); ++round) {
      for (const Choice& row : given[round]) mark(row);
      start_round(plan_.rounds[round]);
      for (const TupleTable* table : largest_tables_first()) add_rows_for(*table, rows[round]);
    }
    return rows;
  }

 private:
  void start_round(const OpenValues& values) {
    values_ = values;
    filling_order_.resize(axes_.size());
    std::iota(filling_order_.begin(), filling_order_.end(), 0);
    std::ranges::stable_sort(filling_order_, std::greater(),
                             [&](size_t axis) { return std::popcount(values[axis]); });
  }

  std::vector<const TupleTable*> largest_tables_first() const {
    std::vector<const TupleTable*> order;
    order.reserve(tables_.size());
    for (const TupleTable& table : tables_) order.push_back(&table);
    std::ranges::stable_sort(order, std::greater(), [&](const TupleTable* table) {
      size_t count = 1;
      for (const size_t axis : table->axes()) count *= std::popcount(values_[axis]);
      return count;
    });
    return order;
  }

  void add_rows_for(const TupleTable& table, std::vector<Choice>& rows) {
    Choice start(axes_.size(), kNoValue);
    for (size_t tuple = 0; tuple < table.size(); ++tuple) {
      if (table.is_marked(tuple)) continue;
      table.spell_out(tuple, start);
      const auto is_in_round = [&](size_t axis) { return (values_[axis] & bit_of(start[axis])) != 0; };
      if (!std::ranges::all_of(table.axes(), is_in_round)) continue;
      OpenValues open = values_;
      for (const size_t axis : table.axes()) open[axis] = bit_of(start[axis]);
      if (const auto legal = constraints_.legal_part(open))
        mark(rows.emplace_back(completed(start, open, *legal)));
    }
  }

  // `legal` is a part of `open` that is known to be legal, which saves most searches.
  Choice completed(Choice row, OpenValues open, OpenValues legal) {
    for (const size_t axis : filling_order_) {
      if (row[axis] != kNoValue) continue;
      std::array<int, kMaxCoveredValues> gains{};
      for (const TupleTable* table : tables_with_[axis])
        table->count_unmarked(row, axis, std::span(gains).first(axes_[axis].values.size()));

      for (uint64_t untried = open[axis]; row[axis] == kNoValue;) {
        const size_t value = best_value(axis, untried, gains);
        untried &= ~bit_of(value);
        open[axis] = bit_of(value);
        const auto found = (legal[axis] & open[axis]) != 0 ? legal : constraints_.legal_part(open);
        if (!found) continue;
        legal = *found;
        row[axis] = value;
      }
      legal[axis] = open[axis];
    }
    return row;
  }

  // Of equal gains, a value of an earlier round wins. A hash settles the rest, which spreads the values.
  size_t best_value(size_t axis, uint64_t candidates, std::span<const int> gains) const {
    std::tuple<int, int, uint64_t> best_rank{-1, 0, 0};
    size_t best = 0;
    for (; candidates != 0; candidates &= candidates - 1) {
      const size_t value = std::countr_zero(candidates);
      int round = 0;
      while ((plan_.rounds[round][axis] & bit_of(value)) == 0) ++round;
      const std::tuple rank{gains[value], -round, mixed(hashes_[axis][value] + row_count_)};
      if (rank <= best_rank) continue;
      best_rank = rank;
      best = value;
    }
    return best;
  }

  void mark(const Choice& row) {
    if (++row_count_ > kMaxCasesPerFile || row_count_ * tables_.size() > kMostTableUpdates)
      throw TooMuchWork();
    for (TupleTable& table : tables_) table.mark(row);
  }

  const std::vector<Axis>& axes_;
  const CoverPlan& plan_;
  Constraints constraints_;
  std::vector<TupleTable> tables_;
  std::vector<std::vector<const TupleTable*>> tables_with_;  // By axis.
  std::vector<std::vector<uint64_t>> hashes_;                // By axis and value.
  OpenValues values_{};                                      // Of this round and those before it.
  std::vector<size_t> filling_order_;
  size_t row_count_ = 0;
};

}  // namespace

Rows base_rows(const std::vector<Axis>& axes, const ChoiceFilter& excluded, const CoverPlan& plan) {
  return ArrayBuilder(axes, excluded, plan, plan.base).build(Rows(plan.rounds.size()));
}

Rows higher_rows(const std::vector<Axis>& axes, const ChoiceFilter& excluded, const CoverPlan& plan,
                 const Rows& base) {
  return ArrayBuilder(axes, excluded, plan, plan.higher).build(base);
}

}  // namespace alphacts
