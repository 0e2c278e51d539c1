// The stencil and depth buffers and their tests: GL ES 3.0 sections 4.1.4 and 4.1.5.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "reference/model/interval/range.h"
#include "reference/model/interval/region.h"
#include "reference/webgl/step.h"

namespace alphacts {

struct Depth {
  Range value = exactly(1);
  // It is the one z of all vertices of a primitive, so another such primitive gives the very same number.
  bool flat = false;

  bool operator==(const Depth&) const = default;
};

struct DepthStencil {
  Depth depth;
  std::optional<int> stencil = 0;  // Absent if it may be anything.

  bool operator==(const DepthStencil&) const = default;
};

using DepthStencilCells = std::vector<Cell<DepthStencil>>;

// It starts as WebGL clears it. Only pixels that differ from the rest take memory.
class DepthStencilBuffer {
 public:
  DepthStencilBuffer(bool has_depth, bool has_stencil, Size size)
      : has_depth_(has_depth), has_stencil_(has_stencil), size_(size) {}

  bool has_depth() const { return has_depth_; }
  bool has_stencil() const { return has_stencil_; }

  DepthStencilCells cells_at(size_t index) const;
  // Over all pixels that have more than one.
  size_t divided_cells() const;
  void set_cells(size_t index, DepthStencilCells cells);
  void edit(Rect area, const std::function<void(DepthStencil&)>& change);

 private:
  bool has_depth_;
  bool has_stencil_;
  Size size_;
  DepthStencil common_;
  std::map<size_t, DepthStencilCells> others_;
};

struct DepthStencilState {
  bool depth_test = false;
  DepthFunc depth_func;
  DepthMask depth_mask;
  bool stencil_test = false;
  StencilFunc stencil_func;
  StencilOp stencil_op;
  StencilMask stencil_mask;
};

// One way in which the tests may end for a sample.
struct TestOutcome {
  bool passed = true;
  DepthStencil stored;
};

std::vector<TestOutcome> test_sample(const DepthStencil& old, Depth fragment, const DepthStencilState& state);

// A stencil value after `value` has been written through the write mask.
std::optional<int> masked_stencil(std::optional<int> old, std::optional<int> value, StencilMask mask);

}  // namespace alphacts
