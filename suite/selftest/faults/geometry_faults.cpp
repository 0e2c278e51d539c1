// Primitives, their order and their edges.

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

void blend_spokes_twice() {
  INTERCEPT(glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
    REAL(glDrawArrays)(mode, first, count);
    if (mode == GL_TRIANGLE_FAN) REAL(glDrawArrays)(GL_LINES, first, 2);
  });
}

void draw_triangles_backwards() {
  INTERCEPT(glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
    if (mode != GL_TRIANGLES) return REAL(glDrawArrays)(mode, first, count);
    for (GLint triangle = count / 3; triangle-- > 0;) REAL(glDrawArrays)(mode, first + 3 * triangle, 3);
  });
}

void draw_first_instance_again() {
  INTERCEPT(glDrawArraysInstanced, [](GLenum mode, GLint first, GLsizei count, GLsizei instances) {
    REAL(glDrawArraysInstanced)(mode, first, count, instances);
    REAL(glDrawArraysInstanced)(mode, first, count, 1);
  });
}

void confine_clears_to_viewport() {
  INTERCEPT(glClear, [](GLbitfield bits) {
    if (is_enabled(GL_SCISSOR_TEST)) return REAL(glClear)(bits);
    std::array<GLint, 4> box{};
    REAL(glGetIntegerv)(GL_VIEWPORT, box.data());
    REAL(glScissor)(box[0], box[1], box[2], box[3]);
    REAL(glEnable)(GL_SCISSOR_TEST);
    REAL(glClear)(bits);
    REAL(glDisable)(GL_SCISSOR_TEST);
  });
}

// Each channel stays between the two colours that meet at the edge, so only their proportions are wrong.
void resolve_alpha_from_one_sample() {
  distort_reads([](const Framebuffer&, GLubyte* pixel) {
    if (pixel[3] == 64 || pixel[3] == 191) pixel[3] = pixel[3] == 64 ? 0 : 255;
  });
}

// The primitives of one draw do not see each other.
void blend_indexed_draws_once() {
  INTERCEPT(glDrawElements, [](GLenum mode, GLsizei count, GLenum type, const void* indices) {
    without(GL_BLEND, [&] { REAL(glDrawElements)(mode, count, type, indices); });
  });
}

}  // namespace

Faults geometry_faults() {
  return {
      {"shared_edge_is_blended_twice", "", blend_spokes_twice, "geometry.shared_edge.*"},
      {"triangles_are_drawn_backwards", "", draw_triangles_backwards, "geometry.in_order.*"},
      {"first_instance_is_drawn_twice", "", draw_first_instance_again, "geometry.in_order.*"},
      {"points_do_not_blend", "blending is not applied",
       [] { distort([](Write, const Framebuffer&, Pipeline& p) { p.blend &= p.mode != GL_POINTS; }); },
       "geometry.primitives.*"},
      {"line_strips_write_alpha", "the colour mask is ignored",
       [] {
         distort([](Write, const Framebuffer&, Pipeline& p) {
           p.mask[3] |= static_cast<int>(p.mode == GL_LINE_STRIP);
         });
       },
       "geometry.primitives.*"},
      {"viewport_confines_clears", "", confine_clears_to_viewport, "geometry.viewport.*"},
      {"multisampled_edge_has_unresolved_alpha", "", resolve_alpha_from_one_sample,
       "geometry.antialiased_edge.rgba8.opaque_on_clear"},
      {"indexed_draws_do_not_blend", "blending is not applied", blend_indexed_draws_once,
       "scenes.sprite_batch.*"},
  };
}

}  // namespace planted
