#include "harness/native/case_state.h"

#include <utility>

namespace alphacts {

void CaseState::log(StateGroup group, std::function<void()> call) {
  touched_ |= group;
  call();
  log_.emplace_back(group, std::move(call));
}

void CaseState::set(const Enable& step) {
  StateGroup group = step.capability == Capability::Blend ? kBlending : kOtherState;
  if (step.capability == Capability::Dither) group = kDither;
  if (step.capability == Capability::DepthTest || step.capability == Capability::StencilTest)
    group = kDepthStencil;
  if (step.capability == Capability::RasterizerDiscard) group = kRasterizerDiscard;
  if (step.capability == Capability::ScissorTest) {
    group = kScissorTest;
    // WebGL's initial scissor box is the whole canvas, but this context still has an earlier case's box.
    if (!scissor_box_set_) set(Scissor{{{}, canvas_}});
  }
  uses_coverage_ |=
      step.capability == Capability::SampleAlphaToCoverage || step.capability == Capability::SampleCoverage;
  log(group, [this, step] {
    if (step.buffer && step.on) return gl_.Enablei(step.capability, *step.buffer);
    if (step.buffer) return gl_.Disablei(step.capability, *step.buffer);
    if (step.on) return gl_.Enable(step.capability);
    gl_.Disable(step.capability);
  });
}

void CaseState::set(const ColorMask& step) {
  log(kMask, [this, step] {
    const auto [red, green, blue, alpha] = step.write;
    if (step.buffer) return gl_.ColorMaski(*step.buffer, red, green, blue, alpha && !alpha_protected_);
    gl_.ColorMask(red, green, blue, alpha && !alpha_protected_);
  });
}

void CaseState::set(const Scissor& step) {
  scissor_box_set_ = true;
  gl_.Scissor(step.box.x, step.box.y, step.box.width, step.box.height);
}

void CaseState::set(const BlendFunc& step) {
  log(kBlending, [this, s = step] {
    if (s.buffer && s.separate)
      return gl_.BlendFuncSeparatei(*s.buffer, s.src_rgb, s.dst_rgb, s.src_alpha, s.dst_alpha);
    if (s.buffer) return gl_.BlendFunci(*s.buffer, s.src_rgb, s.dst_rgb);
    if (s.separate) return gl_.BlendFuncSeparate(s.src_rgb, s.dst_rgb, s.src_alpha, s.dst_alpha);
    gl_.BlendFunc(s.src_rgb, s.dst_rgb);
  });
}

void CaseState::set(const BlendEquation& step) {
  log(kBlending, [this, s = step] {
    if (s.buffer && s.separate) return gl_.BlendEquationSeparatei(*s.buffer, s.rgb, s.alpha);
    if (s.buffer) return gl_.BlendEquationi(*s.buffer, s.rgb);
    if (s.separate) return gl_.BlendEquationSeparate(s.rgb, s.alpha);
    gl_.BlendEquation(s.rgb);
  });
}

void CaseState::set(const BlendColor& step) {
  log(kOtherState, [this, c = step.color] { gl_.BlendColor(c[0], c[1], c[2], c[3]); });
}

void CaseState::set(const SampleCoverage& step) {
  log(kOtherState, [this, step] { gl_.SampleCoverage(step.value, step.invert); });
}

void CaseState::set(const DepthFunc& step) {
  log(kDepthStencil, [this, step] { gl_.DepthFunc(step.compare); });
}

void CaseState::set(const DepthMask& step) {
  log(kDepthStencil, [this, step] { gl_.DepthMask(step.write); });
}

void CaseState::set(const StencilFunc& step) {
  log(kDepthStencil, [this, step] { gl_.StencilFunc(step.compare, step.reference, step.mask); });
}

void CaseState::set(const StencilOp& step) {
  log(kDepthStencil, [this, step] { gl_.StencilOp(step.stencil_fails, step.depth_fails, step.both_pass); });
}

void CaseState::set(const StencilMask& step) {
  log(kDepthStencil, [this, step] { gl_.StencilMask(step.write); });
}

void CaseState::protect_alpha(bool on) {
  if (on == alpha_protected_) return;
  alpha_protected_ = on;
  touched_ |= kMask;
  gl_.ColorMask(true, true, true, !on);
  replay(kMask);
}

void CaseState::with_initial_state(unsigned groups, const std::function<void()>& work) {
  groups = (groups | kDither | kDepthStencil | kRasterizerDiscard) & touched_;
  set_initial(groups);
  work();
  if ((groups & kMask) != 0 && alpha_protected_) gl_.ColorMask(true, true, true, false);
  replay(groups);
}

void CaseState::reset() {
  set_initial(std::exchange(touched_, 0));
  log_.clear();
  uses_coverage_ = false;
}

void CaseState::replay(unsigned groups) const {
  for (const auto& [group, call] : log_) {
    if ((groups & group) != 0) call();
  }
}

void CaseState::set_initial(unsigned groups) const {
  if ((groups & kMask) != 0) gl_.ColorMask(true, true, true, true);
  if ((groups & kScissorTest) != 0) gl_.Disable(GL_SCISSOR_TEST);
  if ((groups & kBlending) != 0) {
    gl_.Disable(GL_BLEND);
    gl_.BlendFunc(GL_ONE, GL_ZERO);
    gl_.BlendEquation(GL_FUNC_ADD);
  }
  if ((groups & kDither) != 0) gl_.Disable(GL_DITHER);
  if ((groups & kRasterizerDiscard) != 0) gl_.Disable(GL_RASTERIZER_DISCARD);
  if ((groups & kDepthStencil) != 0) {
    gl_.Disable(GL_DEPTH_TEST);
    gl_.DepthFunc(GL_LESS);
    gl_.DepthMask(true);
    gl_.Disable(GL_STENCIL_TEST);
    gl_.StencilFunc(GL_ALWAYS, 0, kStencilBits);
    gl_.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    gl_.StencilMask(kStencilBits);
  }
  if ((groups & kOtherState) != 0) {
    gl_.BlendColor(0, 0, 0, 0);
    gl_.Disable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    gl_.Disable(GL_SAMPLE_COVERAGE);
    gl_.SampleCoverage(1, false);
  }
}

}  // namespace alphacts
