// The GL state that a case sets. It is logged, so that the browser's own work can step around it and so that
// the next case starts without it.
#pragma once

#include <functional>

#include "harness/native/gl.h"
#include "reference/webgl/step.h"

namespace alphacts {

// The groups of state that the browser's work has to set aside, as bits.
enum StateGroup : unsigned { kMask = 1, kScissorTest = 2, kBlending = 4, kOtherState = 8 };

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

  // Keeps alpha writes off whatever the case's mask says, while an emulated RGB canvas is bound.
  void protect_alpha(bool on);
  bool uses_coverage() const { return uses_coverage_; }

  // Runs `work` with the given groups at their initial values, where it must leave them.
  void set_aside(unsigned groups, const std::function<void()>& work);
  // Returns every group that was touched to its initial value.
  void reset() { set_initial(touched_); }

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
