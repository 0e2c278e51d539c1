// What the test-only EGL libraries share. Each passes every call on to the system's EGL, except for those
// that it intercepts.
#pragma once

#define EGL_NO_X11
#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl32.h>

namespace wrapper {

// Each library defines this. It runs once, before the first function is handed out.
void install_interceptions();

void* real_function(const char* name);
void intercept(const char* name, void* replacement);

#define REAL(function) reinterpret_cast<decltype(&(function))>(wrapper::real_function(#function))
#define INTERCEPT(function, ...) \
  wrapper::intercept(#function, reinterpret_cast<void*>(static_cast<decltype(&(function))>(__VA_ARGS__)))

// These ask the real driver.
GLint integer(GLenum name);
bool is_enabled(GLenum capability);
void set_enabled(GLenum capability, bool on);

struct Framebuffer {
  GLint red_bits = 0;
  GLint alpha_bits = 0;
  bool srgb = false;
  bool floating = false;
  bool multisampled = false;
  bool renderbuffer = false;
  bool window = false;
};

Framebuffer bound_framebuffer();

}  // namespace wrapper
