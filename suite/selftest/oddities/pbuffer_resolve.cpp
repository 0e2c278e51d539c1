// Resolves a multisampled pbuffer as if its colour were sRGB. GL ES cannot get at its samples, so a context
// of desktop GL on the same surface copies them into sRGB storage and resolves that.
#include <algorithm>
#include <array>
#include <vector>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

bool reads_multisampled_pbuffer() {
  return wrapper::integer(GL_READ_FRAMEBUFFER_BINDING) == 0 &&
         wrapper::integer(GL_DRAW_FRAMEBUFFER_BINDING) == 0 && wrapper::bound_framebuffer().multisampled;
}

// Makes a context of desktop GL current on the current surface, for as long as it lasts.
class DesktopContext {
 public:
  DesktopContext() {
    std::array<EGLint, 3> wanted{EGL_CONFIG_ID, 0, EGL_NONE};
    REAL(eglQuerySurface)(display_, surface_, EGL_CONFIG_ID, &wanted[1]);
    EGLConfig config = nullptr;
    EGLint count = 0;
    REAL(eglChooseConfig)(display_, wanted.data(), &config, 1, &count);
    REAL(glFinish)();
    REAL(eglBindAPI)(EGL_OPENGL_API);
    desktop_ = REAL(eglCreateContext)(display_, config, EGL_NO_CONTEXT, nullptr);
    REAL(eglMakeCurrent)(display_, surface_, surface_, desktop_);
  }
  DesktopContext(const DesktopContext&) = delete;
  DesktopContext& operator=(const DesktopContext&) = delete;
  ~DesktopContext() {
    REAL(eglBindAPI)(api_);
    REAL(eglMakeCurrent)(display_, surface_, surface_, before_);
    REAL(eglDestroyContext)(display_, desktop_);
  }

 private:
  EGLenum api_ = REAL(eglQueryAPI)();
  EGLDisplay display_ = REAL(eglGetCurrentDisplay)();
  EGLSurface surface_ = REAL(eglGetCurrentSurface)(EGL_DRAW);
  EGLContext before_ = REAL(eglGetCurrentContext)();
  EGLContext desktop_ = EGL_NO_CONTEXT;
};

// Copies the read framebuffer up to `right` and `top` into new sRGB storage, and reads from that afterwards.
void blit_to_srgb(GLint samples, GLint right, GLint top) {
  GLuint framebuffer = 0;
  GLuint renderbuffer = 0;
  REAL(glGenFramebuffers)(1, &framebuffer);
  REAL(glGenRenderbuffers)(1, &renderbuffer);
  REAL(glBindRenderbuffer)(GL_RENDERBUFFER, renderbuffer);
  REAL(glRenderbufferStorageMultisample)(GL_RENDERBUFFER, samples, GL_SRGB8_ALPHA8, right, top);
  REAL(glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, framebuffer);
  REAL(glFramebufferRenderbuffer)(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
  REAL(glBlitFramebuffer)(0, 0, right, top, 0, 0, right, top, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  REAL(glBindFramebuffer)(GL_READ_FRAMEBUFFER, framebuffer);
}

std::vector<GLubyte> resolved(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format) {
  const GLint samples = wrapper::integer(GL_SAMPLES);
  const DesktopContext desktop;
  blit_to_srgb(samples, x + width, y + height);
  REAL(glEnable)(GL_FRAMEBUFFER_SRGB_EXT);
  blit_to_srgb(0, x + width, y + height);
  std::vector<GLubyte> pixels(size_t{4} * width * height);
  REAL(glPixelStorei)(GL_PACK_ALIGNMENT, 1);
  REAL(glReadPixels)(x, y, width, height, format, GL_UNSIGNED_BYTE, pixels.data());
  return pixels;
}

}  // namespace

// Reads with padding or into a buffer, and partial copies, get the driver's own resolve.
void resolve_pbuffers_as_srgb() {
  INTERCEPT(glReadPixels,
            [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void* data) {
              const bool is_plain =
                  type == GL_UNSIGNED_BYTE && wrapper::integer(GL_PIXEL_PACK_BUFFER_BINDING) == 0 &&
                  wrapper::integer(GL_PACK_ROW_LENGTH) == 0 && wrapper::integer(GL_PACK_ALIGNMENT) <= 4;
              if (!is_plain || !reads_multisampled_pbuffer())
                return REAL(glReadPixels)(x, y, width, height, format, type, data);
              std::ranges::copy(resolved(x, y, width, height, format), static_cast<GLubyte*>(data));
            });
  INTERCEPT(glCopyTexImage2D, [](GLenum target, GLint level, GLenum format, GLint x, GLint y, GLsizei width,
                                 GLsizei height, GLint border) {
    if ((format != GL_RGBA && format != GL_RGB) || !reads_multisampled_pbuffer())
      return REAL(glCopyTexImage2D)(target, level, format, x, y, width, height, border);
    REAL(glTexImage2D)
    (target, level, static_cast<GLint>(format), width, height, border, format, GL_UNSIGNED_BYTE,
     resolved(x, y, width, height, format).data());
  });
}

}  // namespace odd
