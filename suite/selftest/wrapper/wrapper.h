// What the test-only EGL libraries share. Each passes every call on to the system's EGL, except for those
// that it intercepts.
#pragma once

#define EGL_NO_X11
#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl32.h>
// This one needs the types of the one above.
#include <GLES2/gl2ext.h>

#include <functional>
#include <string>

namespace wrapper {

// Each library defines this. It runs once, before the first function is handed out.
void install_interceptions();
// And this, which names the EGL that gets the calls.
const char* library_below();

void* real_function(const char* name);
void intercept(const char* name, void* replacement);

#define REAL(function) reinterpret_cast<decltype(&(function))>(wrapper::real_function(#function))
#define INTERCEPT(function, ...) \
  wrapper::intercept(#function, reinterpret_cast<void*>(static_cast<decltype(&(function))>(__VA_ARGS__)))

// Routes all four draw calls through `around`, which calls `draw` to have the real one made.
using DrawCall = std::function<void()>;
void intercept_draws(void (*around)(GLenum mode, const DrawCall& draw));
// Lets `rewrite` change the source of each shader.
void intercept_sources(void (*rewrite)(GLenum stage, std::string& source));

// These ask the real driver.
GLint integer(GLenum name);
bool is_enabled(GLenum capability);
void set_enabled(GLenum capability, bool on);

// Of the framebuffer that is bound for drawing. `index` counts colour attachments.
GLint of_attachment(GLenum name, int index = 0);
// In the current program.
GLint uniform_location(const std::string& name);

// It describes the first colour attachment.
struct Framebuffer {
  GLint red_bits = 0;
  GLint alpha_bits = 0;
  bool srgb = false;
  bool floating = false;
  bool multisampled = false;
  bool renderbuffer = false;
  bool window = false;
  bool integers = false;
  bool has_color = true;
};

Framebuffer bound_framebuffer();

}  // namespace wrapper
