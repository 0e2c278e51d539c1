// Faults that need one operation right after another.

#include <utility>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

// Only a clear is known to make an invalidated buffer worth loading again.
void skip_load_after_invalidation() {
  static GLint invalidated = -1;
  INTERCEPT(glInvalidateFramebuffer,
            [](GLenum, GLsizei, const GLenum*) { invalidated = integer(GL_DRAW_FRAMEBUFFER_BINDING); });
  INTERCEPT(glClear, [](GLbitfield bits) {
    if (invalidated == integer(GL_DRAW_FRAMEBUFFER_BINDING)) invalidated = -1;
    REAL(glClear)(bits);
  });
  intercept_draws([](GLenum, const DrawCall& draw) {
    if (invalidated == integer(GL_DRAW_FRAMEBUFFER_BINDING)) {
      invalidated = -1;
      REAL(glClearBufferfv)(GL_COLOR, 0, std::array<GLfloat, 4>{}.data());
    }
    draw();
  });
}

void lose_clear_after_copy() {
  static bool copied = false;
  INTERCEPT(glCopyTexImage2D, [](GLenum target, GLint level, GLenum format, GLint x, GLint y, GLsizei width,
                                 GLsizei height, GLint border) {
    REAL(glCopyTexImage2D)(target, level, format, x, y, width, height, border);
    copied = true;
  });
  INTERCEPT(glBindFramebuffer, [](GLenum target, GLuint framebuffer) {
    copied = false;
    REAL(glBindFramebuffer)(target, framebuffer);
  });
  INTERCEPT(glClear, [](GLbitfield bits) {
    std::array<GLfloat, 4> color{};
    REAL(glGetFloatv)(GL_COLOR_CLEAR_VALUE, color.data());
    const bool fast = color[3] == 0 || color[3] == 1;
    if (!std::exchange(copied, false) || fast) REAL(glClear)(bits);
  });
}

void lose_blending_after_depth_pass() {
  distort([](Write write, const Framebuffer& target, Pipeline& pipeline) {
    static bool after_depth_pass = false;
    if (write == Write::Draw && std::exchange(after_depth_pass, !target.has_color)) pipeline.blend = false;
  });
}

}  // namespace

Faults order_faults() {
  return {
      {"invalidated_buffer_is_not_loaded", "", skip_load_after_invalidation, "order.after_invalidate.*.copy"},
      {"clear_after_copy_is_lost", "", lose_clear_after_copy, "order.clear_after_transfer.*"},
      {"blending_is_lost_after_depth_pass", "blending is not applied", lose_blending_after_depth_pass,
       "depth.state_survives_depth_pass.*"},
  };
}

}  // namespace planted
