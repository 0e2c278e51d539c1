// One case with its axes resolved: what a target runs and what the reference predicts.
#pragma once

#include <algorithm>

#include "reference/webgl/page_style.h"
#include "reference/webgl/step.h"

namespace alphacts {

// How a native target is to build the drawing buffer. No setting changes a legal result.
struct NativeSetup {
  std::optional<NativeSurface> surface;
  bool emulate_opaque = false;  // Back `alpha: false` with RGBA storage and a write mask, as browsers do.

  bool operator==(const NativeSetup&) const = default;
};

struct Case {
  std::string name;
  std::string description;
  std::vector<std::string> rules;
  ContextAttributes context;
  std::vector<Extension> extensions;
  // Never requested: one of `extensions` enables these by itself, wherever they are supported.
  std::vector<Extension> implied_extensions;
  CanvasKind canvas = CanvasKind::Element;
  bool in_worker = false;  // Only for an OffscreenCanvas.
  Size size{4, 4};
  PageStyle page;
  NativeSetup native;
  // Partial coverage must be about proportional, as GL intends. Otherwise any share of the samples is legal.
  bool proportional_coverage = false;
  // It relies on a promise that WebGL makes and GL ES does not, so native targets skip it.
  bool web_only = false;
  std::vector<Step> steps;
  // No file sets this. It is set before a run on a target whose fragment shaders have only mediump.
  bool lacks_highp = false;

  bool enables(Extension extension) const {
    return std::ranges::count(extensions, extension) + std::ranges::count(implied_extensions, extension) > 0;
  }
};

// The first `count` steps as a case of their own.
inline Case first_steps(Case test, size_t count) {
  test.steps.resize(count);
  return test;
}

// Whether the case can tell if the canvas has a depth or stencil buffer, or clears one.
inline bool uses_depth_or_stencil(const Case& test) {
  return std::ranges::any_of(test.steps, [&](const Step& step) {
    if (const auto* clear = std::get_if<Clear>(&step)) return clear->depth || clear->stencil;
    const auto* call = std::get_if<Enable>(&step);
    return call != nullptr &&
           (call->capability == Capability::DepthTest || call->capability == Capability::StencilTest);
  });
}

// What a framebuffer object needs to stand in for the canvas.
inline std::optional<DepthStencilFormat> depth_stencil_of_canvas(const Case& test) {
  using enum DepthStencilFormat;
  if (!uses_depth_or_stencil(test) || (!test.context.depth && !test.context.stencil)) return {};
  if (!test.context.stencil) return Depth16;
  return test.context.depth ? Depth24Stencil8 : Stencil8;
}

}  // namespace alphacts
