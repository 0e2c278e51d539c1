#include "reference/model/pipeline/depth_stencil.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

namespace alphacts {
namespace {

// Depths closer than two units of a 16-bit buffer may be stored as equal or in either order.
constexpr float kDepthResolution = 0x1p-15F;

// The orders that two values may be in.
struct Orders {
  bool less = true;
  bool equal = true;
  bool greater = true;
};

// GL numbers its functions so that the three lowest bits say which orders pass.
Certainty passes(CompareFunc function, Orders orders) {
  const unsigned possible = (orders.less ? 1U : 0U) | (orders.equal ? 2U : 0U) | (orders.greater ? 4U : 0U);
  const unsigned passing = number_of(function) & possible;
  if (passing == 0) return Certainty::No;
  return passing == possible ? Certainty::Yes : Certainty::Maybe;
}

Orders compare_depths(Depth fragment, Depth stored) {
  // A clear and a draw may convert one number differently, but not 0 or 1.
  const bool converted_alike = stored.flat || stored.value == exactly(0) || stored.value == exactly(1);
  if (fragment.flat && converted_alike && fragment.value == stored.value) return {false, true, false};
  const Range difference = widen(fragment.value - stored.value, kDepthResolution);
  return {difference.low<0, contains(difference, 0), difference.high> 0};
}

Orders compare_stencil(const StencilFunc& function, std::optional<int> stored) {
  if (!stored) return {};
  const int difference = (function.reference & function.mask) - (*stored & function.mask);
  return {difference<0, difference == 0, difference> 0};
}

std::optional<int> act(StencilAction action, std::optional<int> old, int reference) {
  const auto changed = [&](int value) { return old ? std::optional(value & kStencilBits) : std::nullopt; };
  const int value = old.value_or(0);
  switch (action) {
    case StencilAction::Zero: return 0;
    case StencilAction::Replace: return reference;
    case StencilAction::Increment: return changed(std::min(value + 1, kStencilBits));
    case StencilAction::Decrement: return changed(std::max(value - 1, 0));
    case StencilAction::IncrementWrap: return changed(value + 1);
    case StencilAction::DecrementWrap: return changed(value - 1);
    case StencilAction::Invert: return changed(~value);
    case StencilAction::Keep: break;
  }
  return old;
}

}  // namespace

DepthStencilCells DepthStencilBuffer::cells_at(size_t index) const {
  const auto found = others_.find(index);
  return found != others_.end() ? found->second : DepthStencilCells{{{}, common_}};
}

size_t DepthStencilBuffer::divided_cells() const {
  size_t count = 0;
  for (const auto& [index, cells] : others_) count += cells.size() > 1 ? cells.size() : 0;
  return count;
}

void DepthStencilBuffer::set_cells(size_t index, DepthStencilCells cells) {
  DepthStencil bounds = cells.front().value;
  bool uniform = true;
  for (const auto& [region, value] : cells) {
    uniform = uniform && value == bounds;
    if (value.depth != bounds.depth) bounds.depth = {either(bounds.depth.value, value.depth.value), false};
    if (value.stencil != bounds.stencil) bounds.stencil.reset();
  }
  others_[index] = uniform || cells.size() > kMostCells ? DepthStencilCells{{{}, bounds}} : std::move(cells);
}

void DepthStencilBuffer::edit(Rect area, const std::function<void(DepthStencil&)>& change) {
  const auto edit_pixel = [&](size_t index) {
    DepthStencilCells cells = cells_at(index);
    for (auto& cell : cells) change(cell.value);
    set_cells(index, std::move(cells));
  };
  if (area.size() != size_)
    return for_each_pixel(area, [&](Point pixel) { edit_pixel(index_of(pixel, size_)); });
  for (const auto& entry : others_) edit_pixel(entry.first);
  change(common_);
}

std::optional<int> masked_stencil(std::optional<int> old, std::optional<int> value, StencilMask mask) {
  if (mask.write == 0) return old;
  if (mask.write == kStencilBits) return value;
  return old && value ? std::optional((*old & ~mask.write) | (*value & mask.write)) : std::nullopt;
}

std::vector<TestOutcome> test_sample(const DepthStencil& old, Depth fragment,
                                     const DepthStencilState& state) {
  const Certainty stencil = state.stencil_test ? passes(state.stencil_func.compare,
                                                        compare_stencil(state.stencil_func, old.stencil))
                                               : Certainty::Yes;
  const Certainty depth = state.depth_test
                              ? passes(state.depth_func.compare, compare_depths(fragment, old.depth))
                              : Certainty::Yes;

  std::vector<TestOutcome> outcomes;
  const auto add = [&](bool passed, StencilAction action) {
    DepthStencil stored = old;
    if (state.stencil_test)
      stored.stencil = masked_stencil(old.stencil, act(action, old.stencil, state.stencil_func.reference),
                                      state.stencil_mask);
    if (passed && state.depth_test && state.depth_mask.write) stored.depth = fragment;
    outcomes.push_back({passed, stored});
  };
  if (stencil != Certainty::Yes) add(false, state.stencil_op.stencil_fails);
  if (stencil != Certainty::No && depth != Certainty::Yes) add(false, state.stencil_op.depth_fails);
  if (stencil != Certainty::No && depth != Certainty::No) add(true, state.stencil_op.both_pass);
  return outcomes;
}

}  // namespace alphacts
