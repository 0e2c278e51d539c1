// The GL state that a case sets. Each call except glScissor is logged, so that the state can be switched off
// while the harness does a browser's work, restored afterwards, and reset for the next case.
#pragma once

#include <functional>

#include "harness/native/gl.h"
#include "reference/webgl/step.h"

namespace alphacts {

// Flags for the groups of state that can be switched off separately.
enum StateGroup : unsigned {
  kMask = 1 << 0,
  kScissorTest = 1 << 1,
  kBlending = 1 << 2,
  kDither = 1 << 3,
  kOtherState = 1 << 4,
  kDepthStencil = 1 << 5,
  kRasterizerDiscard = 1 << 6,
};

class CaseState {
 public:
  CaseState(const Gl& gl, Size canvas) : gl_(gl), canvas_(canvas) {}

  void set(const Enable& step);
  void set(const ColorMask& step);
  void set(const Scissor& step);
  void set(const BlendFunc& step);
  void set(const BlendEquation& step);
  void set(const BlendColor& step);
  void set(const SampleCoverage& step);
  void set(const DepthFunc& step);
  void set(const DepthMask& step);
  void set(const StencilFunc& step);
  void set(const StencilOp& step);
  void set(const StencilMask& step);

  // Keeps alpha writes off whatever the case's mask says, while an emulated RGB canvas is bound.
  void protect_alpha(bool on);
  unsigned touched_groups() const { return touched_; }
  bool uses_coverage() const { return uses_coverage_; }

  // Runs `work` with the given groups as they are at the start of a case, then restores the case's.
  // Dithering, the depth and stencil tests and RASTERIZER_DISCARD are always off for it. `work` must leave
  // the groups as it found them.
  void with_initial_state(unsigned groups, const std::function<void()>& work);
  // Returns every group that was touched to its initial value.
  void reset();

  void set_initial(unsigned groups) const;

 private:
  void log(StateGroup group, std::function<void()> call);
  void replay(unsigned groups) const;

  const Gl& gl_;
  Size canvas_;
  std::vector<std::pair<StateGroup, std::function<void()>>> log_;
  unsigned touched_ = 0;
  bool alpha_protected_ = false;
  bool scissor_box_set_ = false;
  bool uses_coverage_ = false;
};

}  // namespace alphacts
