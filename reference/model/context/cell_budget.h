// Bounds the work on divided pixels. Unlike that of budget.h, it cannot be told from the sizes in a case: it
// depends on how the edges cross and on what they leave in each cell.
#pragma once

#include "reference/model/context/state.h"
#include "reference/webgl/step.h"

namespace alphacts {

// The methods throw InvalidCase past the limit.
class CellBudget {
 public:
  // Without `is_enforced`, there is no limit.
  explicit CellBudget(bool is_enforced) : is_enforced_(is_enforced) {}

  void charge(size_t cells);

  // For a step that is about to run. What DrawPipeline does is not included.
  void charge_step(const Step& step, const State& state);

 private:
  void charge_reading(const FramebufferState& framebuffer);
  void charge_writing(const FramebufferState& framebuffer);

  bool is_enforced_;
  size_t spent_ = 0;
};

}  // namespace alphacts
