// An EGL library for tests only: the counterpart of the planted faults. It makes the system's driver behave
// in the legal but unusual ways that ALPHACTS_ODDITIES lists, separated by commas. None may fail a case.
//
// It shares no arithmetic with the reference, so it is a second opinion on the ranges too.
#pragma once

#include "suite/selftest/wrapper/wrapper.h"

namespace odd {

struct Oddities {
  // In the shader.
  // Output passes through a half float, unless it is highp and the target has 32 bits.
  bool half_export = false;
  bool half_export_truncated = false;  // The same, rounding towards zero.
  bool half_arithmetic = false;        // Each mediump or lowp operation is cut off to a half float.
  bool short_highp = false;            // Each highp operation of GLSL ES 1.00 keeps only 16 bits of fraction.
  bool no_highp = false;  // For GL ES 2: a shader that names highp does not compile, and the rest use halves.
  bool half_sampler = false;   // Texels of under 32 bits arrive as half floats.
  bool byte_sampler = false;   // Texels of under 8 bits are expanded to bytes.
  bool coarse_filter = false;  // LINEAR weights are almost 1/16 off.

  // A tie on an edge goes the other way, and lines lie most of a pixel off.
  bool other_rasterizer = false;

  // On the way into a fixed-point target.
  bool half_blend = false;
  bool coarse_srgb_blend = false;  // Both colours are decoded to 8 bits, or 7 near white, as by NVIDIA.
  bool round_down = false;
  bool round_up = false;
  bool dither = false;      // Between the two neighbours, as GL ES 3 has it.
  bool dither_es2 = false;  // An exact value may be lowered too.

  bool deep_storage = false;  // What is rendered to has more bits than were asked for.
  bool dirty_memory = false;  // New and invalidated storage holds garbage.
  bool srgb_resolve = false;  // A multisampled pbuffer is resolved as if it were sRGB, as by NVIDIA.
  bool no_extensions = false;
  bool multisample_blit = false;  // The driver has GL_NV_framebuffer_multisample.

  bool named_h200 = false;  // The driver gives the renderer and the version of an NVIDIA H200.
  bool slow_waits = false;  // Waiting for a result takes as long as on that GPU.

  bool operator==(const Oddities&) const = default;
};

const Oddities& oddities();

// shaders.cpp
void intercept_shaders();
// Tells the current program what to do in the next draw. `clamps` stands in for a fixed-point target.
void prepare_shader(GLenum mode, const wrapper::Framebuffer& target, bool clamps);

// tile.cpp
void intercept_writes();

// pbuffer_resolve.cpp
void resolve_pbuffers_as_srgb();

// waits.cpp
void charge_for_waits();

// storage.cpp
void intercept_storage();

}  // namespace odd
