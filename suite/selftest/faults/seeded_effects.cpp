// What a seeded fault can do to a call.
#include <array>
#include <cmath>
#include <utility>

#include "suite/selftest/faults/seeded.h"

namespace planted {
namespace {

template <GLenum kCapability>
void ignore(const SeededCall& call) {
  without(kCapability, call.perform);
}

template <int kChannel>
void leave_channel_out(const SeededCall& call) {
  with_pipeline([](Pipeline& pipeline) { pipeline.mask[kChannel] = GL_FALSE; }, call.perform);
}

void leave_opaque(const SeededCall& call) {
  call.perform();
  if (bound_framebuffer().integers) return;
  with_mask({GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE}, [] {
    REAL(glClearBufferfv)(GL_COLOR, 0, std::array<GLfloat, 4>{0, 0, 0, 1}.data());
  });
}

// Applies `change` to the colour of a clear, to the texels before an upload, or to the pixels after a read.
template <void (*kChange)(std::span<GLfloat, 4> rgba)>
void distort_values(const SeededCall& call) {
  if (call.kind == "read") call.perform();
  if (call.color != nullptr) kChange(std::span<GLfloat, 4>(call.color, 4));
  for (size_t at = 0; at < call.rgba.size(); at += 4) {
    std::array<GLfloat, 4> pixel{};
    for (size_t i = 0; i < 4; ++i) pixel[i] = static_cast<GLfloat>(call.rgba[at + i]) / 255;
    kChange(pixel);
    for (size_t i = 0; i < 4; ++i) call.rgba[at + i] = static_cast<GLubyte>(std::lround(pixel[i] * 255));
  }
  if (call.kind != "read") call.perform();
}

void premultiply(std::span<GLfloat, 4> rgba) {
  for (GLfloat& channel : rgba.first<3>()) channel *= rgba[3];
}
void make_opaque(std::span<GLfloat, 4> rgba) { rgba[3] = 1; }
void take_alpha_from_red(std::span<GLfloat, 4> rgba) { rgba[3] = rgba[0]; }

template <void (*kChange)(Pipeline& pipeline)>
void distort_pipeline(const SeededCall& call) {
  with_pipeline(kChange, call.perform);
}

void write_all_channels(Pipeline& pipeline) { pipeline.mask.fill(GL_TRUE); }
void use_color_factors_for_alpha(Pipeline& pipeline) {
  pipeline.factors[2] = pipeline.factors[0];
  pipeline.factors[3] = pipeline.factors[1];
}
void swap_color_factors(Pipeline& pipeline) { std::swap(pipeline.factors[0], pipeline.factors[1]); }
void add_alpha(Pipeline& pipeline) { pipeline.equations[1] = GL_FUNC_ADD; }
void invert_constant_alpha(Pipeline& pipeline) { pipeline.constant[3] = 1 - pipeline.constant[3]; }

void perform_twice(const SeededCall& call) {
  call.perform();
  call.perform();
}

}  // namespace

std::span<const Effect> all_effects() {
  static constexpr Effect kEffects[] = {
      {"lost", "draw clear blit copy upload read", nullptr,
       [](const SeededCall& call) { call.perform_without_pixels(); }},
      {"twice", "draw", "GL_BLEND=1", perform_twice},
      {"leaves_alpha_one", "draw clear blit", nullptr, leave_opaque},
      {"alpha_not_written", "draw clear", "GL_COLOR_WRITEMASK.a=1", leave_channel_out<3>},
      {"green_not_written", "draw clear", "GL_COLOR_WRITEMASK.g=1", leave_channel_out<1>},
      {"ignores_mask", "draw clear", "GL_COLOR_WRITEMASK.a=0", distort_pipeline<write_all_channels>},
      {"ignores_blending", "draw", "GL_BLEND=1", ignore<GL_BLEND>},
      {"ignores_scissor", "draw clear blit", "GL_SCISSOR_TEST=1", ignore<GL_SCISSOR_TEST>},
      {"ignores_depth", "draw", "GL_DEPTH_TEST=1", ignore<GL_DEPTH_TEST>},
      {"ignores_stencil", "draw", "GL_STENCIL_TEST=1", ignore<GL_STENCIL_TEST>},
      {"ignores_discard", "draw clear", "GL_RASTERIZER_DISCARD=1", ignore<GL_RASTERIZER_DISCARD>},
      {"alpha_uses_color_factors", "draw", "GL_BLEND=1", distort_pipeline<use_color_factors_for_alpha>},
      {"color_factors_swapped", "draw", "GL_BLEND=1", distort_pipeline<swap_color_factors>},
      {"alpha_is_added", "draw", "GL_BLEND=1", distort_pipeline<add_alpha>},
      {"constant_alpha_inverted", "draw", "GL_BLEND=1", distort_pipeline<invert_constant_alpha>},
      {"premultiplied", "clear upload read", nullptr, distort_values<premultiply>},
      {"opaque", "clear upload read", nullptr, distort_values<make_opaque>},
      {"alpha_from_red", "clear upload read", nullptr, distort_values<take_alpha_from_red>},
  };
  return kEffects;
}

}  // namespace planted
