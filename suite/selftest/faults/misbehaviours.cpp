// Drivers that crash, hang, flake or lack features, and faults too small for the standard tier.
#include <fcntl.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

// A case asks for trouble by clearing with one of these as its red, in hundredths.
enum Misbehaviour : unsigned char {
  kCrashOnce = 10,
  kCrash,
  kHang,
  kFlake,
  kPoison,
  kVictim,
  kLoseContext,
  kSlow,
  kChatter,
  kBadError,
  kLeak = 21
};

bool context_lost = false;

// Only the first to ask gets true, over all processes.
bool first_time() {
  const char* marker = std::getenv("ALPHACTS_FLAKE_MARKER");
  return marker != nullptr && close(open(marker, O_CREAT | O_EXCL, 0600)) == 0;
}

void leak_memory() {
  static void* volatile latest = nullptr;
  for (int i = 0; i < 10; ++i) latest = std::malloc(1234);
  std::free(latest);
}

void on_request() {
  INTERCEPT(glGetError, []() -> GLenum { return context_lost ? GL_CONTEXT_LOST : REAL(glGetError)(); });
  INTERCEPT(glClearColor, [](GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    static bool poisoned = false;
    const long asked = std::lround(red * 100);
    if (asked == kCrash || (asked == kCrashOnce && first_time())) {
      std::fputs("the driver's last words\n", stderr);
      std::raise(SIGSEGV);
    }
    if (asked == kHang) pause();
    if (asked == kSlow) usleep(30'000);
    if (asked == kChatter) {
      std::puts("  Fail (said the driver)");
      std::fflush(stdout);
    }
    if (asked == kLeak) leak_memory();
    if (asked == kBadError) REAL(glEnable)(0);
    poisoned = poisoned || asked == kPoison;
    context_lost = context_lost || asked == kLoseContext;
    const bool wrong = (asked == kFlake && first_time()) || (asked == kVictim && poisoned);
    REAL(glClearColor)(red, green, blue, wrong ? 1 - alpha : alpha);
  });
}

// Wrong for one source, source alpha and destination in the green channel, which a sweep uploads in turn.
void miss_one_triple() {
  static std::vector<GLubyte> destination;
  static std::vector<GLubyte> source;
  INTERCEPT(glTexImage2D, [](GLenum target, GLint level, GLint internal_format, GLsizei width, GLsizei height,
                             GLint border, GLenum format, GLenum type, const void* data) {
    REAL(glTexImage2D)(target, level, internal_format, width, height, border, format, type, data);
    if (data == nullptr) return;
    destination.swap(source);
    source.assign(static_cast<const GLubyte*>(data),
                  static_cast<const GLubyte*>(data) + std::ptrdiff_t{4} * width * height);
  });
  INTERCEPT(glReadPixels,
            [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void* data) {
              REAL(glReadPixels)(x, y, width, height, format, type, data);
              for (size_t i = 0; i < source.size(); i += 4) {
                if (source[i + 1] == 201 && source[i + 3] == 77 && destination[i + 1] == 13)
                  static_cast<GLubyte*>(data)[i + 1] += 3;
              }
            });
}

// With kAdvertised, only making a context current without a surface shows that it cannot be done.
template <bool kAdvertised>
void need_surfaces() {
  static EGLint error = EGL_SUCCESS;
  INTERCEPT(eglGetError,
            [] { return error != EGL_SUCCESS ? std::exchange(error, EGL_SUCCESS) : REAL(eglGetError)(); });
  INTERCEPT(eglMakeCurrent,
            [](EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context) -> EGLBoolean {
              if (draw != EGL_NO_SURFACE) return REAL(eglMakeCurrent)(display, draw, read, context);
              if (!kAdvertised) std::abort();
              error = EGL_BAD_MATCH;
              return EGL_FALSE;
            });
  INTERCEPT(eglQueryString, [](EGLDisplay display, EGLint name) {
    return !kAdvertised && display != EGL_NO_DISPLAY && name == EGL_EXTENSIONS
               ? ""
               : REAL(eglQueryString)(display, name);
  });
}

EGLDisplay surfaceless_display() {
  return REAL(eglGetPlatformDisplayEXT)(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
}

// Device 0 is a GPU that cannot be opened, 1 is software, and 2 is a GPU that works.
void offer_three_devices() {
  static std::array<int, 3> devices{};
  INTERCEPT(eglQueryDevicesEXT, [](EGLint room, EGLDeviceEXT* out, EGLint* count) -> EGLBoolean {
    for (*count = 0; *count < 3 && (out == nullptr || *count < room); ++*count) {
      if (out != nullptr) out[*count] = &devices[*count];
    }
    return EGL_TRUE;
  });
  INTERCEPT(eglQueryDeviceStringEXT, [](EGLDeviceEXT device, EGLint name) -> const char* {
    if (name == EGL_EXTENSIONS)
      return device == &devices[1] ? "EGL_MESA_device_software" : "EGL_EXT_device_drm";
    return device == &devices[2] ? "/dev/dri/card1" : nullptr;
  });
  INTERCEPT(eglGetPlatformDisplayEXT, [](EGLenum, void* native, const EGLint*) {
    return native == devices.data() ? EGL_NO_DISPLAY : surfaceless_display();
  });
}

// The only device is a GPU that cannot be opened, so the surfaceless platform answers with software.
void offer_broken_gpu() {
  static int device = 0;
  INTERCEPT(eglQueryDevicesEXT, [](EGLint, EGLDeviceEXT* out, EGLint* count) -> EGLBoolean {
    if (out != nullptr) out[0] = &device;
    *count = 1;
    return EGL_TRUE;
  });
  INTERCEPT(eglQueryDeviceStringEXT, [](EGLDeviceEXT, EGLint name) {
    return name == EGL_EXTENSIONS ? "EGL_EXT_device_drm" : "/dev/dri/card0";
  });
  INTERCEPT(eglGetPlatformDisplayEXT, [](EGLenum platform, void* native, const EGLint* attributes) {
    return native == &device ? EGL_NO_DISPLAY : REAL(eglGetPlatformDisplayEXT)(platform, native, attributes);
  });
}

// EGL 1.4 without client extensions: there is only the default display.
void offer_no_platforms() {
  INTERCEPT(eglQueryString, [](EGLDisplay display, EGLint name) {
    return display == EGL_NO_DISPLAY ? nullptr : REAL(eglQueryString)(display, name);
  });
  INTERCEPT(eglGetDisplay, [](EGLNativeDisplayType) { return surfaceless_display(); });
  intercept("eglGetPlatformDisplayEXT", nullptr);
}

// Android's loader names ANGLE's platform, but has only EGL 1.5's call for it.
void act_as_android() {
  INTERCEPT(eglQueryString, [](EGLDisplay display, EGLint name) {
    return display != EGL_NO_DISPLAY
               ? REAL(eglQueryString)(display, name)
               : "EGL_EXT_client_extensions EGL_KHR_platform_android EGL_ANGLE_platform_angle";
  });
  INTERCEPT(eglGetDisplay, [](EGLNativeDisplayType) { return surfaceless_display(); });
  INTERCEPT(eglGetPlatformDisplay, [](EGLenum, void*, const EGLAttrib* attributes) {
    constexpr EGLAttrib kVulkan = 0x3450;
    return attributes[1] == kVulkan ? surfaceless_display() : EGL_NO_DISPLAY;
  });
  intercept("eglGetPlatformDisplayEXT", nullptr);
}

// As Arm's driver on a board without a screen. The display is Mesa's own for that device.
void offer_only_gbm() {
  INTERCEPT(eglQueryString, [](EGLDisplay display, EGLint name) {
    return display != EGL_NO_DISPLAY ? REAL(eglQueryString)(display, name)
                                     : "EGL_EXT_client_extensions EGL_EXT_platform_base EGL_KHR_platform_gbm";
  });
  INTERCEPT(eglGetDisplay, [](EGLNativeDisplayType) { return EGL_NO_DISPLAY; });
}

template <GLenum kFormat>
void decline_renderbuffers() {
  INTERCEPT(glRenderbufferStorage, [](GLenum target, GLenum format, GLsizei width, GLsizei height) {
    // Without a size, the framebuffer is incomplete.
    REAL(glRenderbufferStorage)(target, format, format == kFormat ? 0 : width, height);
  });
}

void ignore_samples() {
  INTERCEPT(glRenderbufferStorageMultisample,
            [](GLenum target, GLsizei, GLenum format, GLsizei width, GLsizei height) {
              REAL(glRenderbufferStorage)(target, format, width, height);
            });
}

// What a GL ES 2 driver may do with an unsized texture.
void report_five_bits() {
  INTERCEPT(glGetIntegerv, [](GLenum name, GLint* value) {
    REAL(glGetIntegerv)(name, value);
    if (name == GL_RED_BITS) *value = 5;
  });
}

void raise_second_error() {
  INTERCEPT(glGetError, []() -> GLenum {
    static bool owed = false;
    if (std::exchange(owed, false)) return GL_INVALID_ENUM;
    const GLenum error = REAL(glGetError)();
    owed = error != GL_NO_ERROR;
    return error;
  });
}

void pose_as_another_renderer() {
  INTERCEPT(glGetString, [](GLenum name) {
    return name == GL_RENDERER ? reinterpret_cast<const GLubyte*>("Another <GPU>, \xFF")
                               : REAL(glGetString)(name);
  });
}

}  // namespace

Faults misbehaviours() {
  return {{"on_request", "", on_request},
          {"one_triple", "", miss_one_triple},
          {"no_surfaceless_contexts", "", need_surfaces<false>},
          {"surfaceless_contexts_refused", "", need_surfaces<true>},
          {"three_devices", "", offer_three_devices},
          {"broken_gpu", "", offer_broken_gpu},
          {"nothing_is_renderable", "",
           [] {
             INTERCEPT(glCheckFramebufferStatus, [](GLenum) -> GLenum { return GL_FRAMEBUFFER_UNSUPPORTED; });
           }},
          {"read_writes_nothing", "",
           [] { INTERCEPT(glReadPixels, [](GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void*) {}); }},
          {"query_writes_nothing", "", [] { INTERCEPT(glGetFloatv, [](GLenum, GLfloat*) {}); }},
          {"five_bit_textures", "", report_five_bits},
          {"coverage_is_a_threshold", "",
           [] {
             INTERCEPT(glSampleCoverage, [](GLfloat value, GLboolean invert) {
               REAL(glSampleCoverage)(std::round(value), invert);
             });
           }},
          {"mipmaps_are_not_made", "", [] { INTERCEPT(glGenerateMipmap, [](GLenum) {}); }},
          {"pbuffers_fail", "",
           [] {
             INTERCEPT(eglCreatePbufferSurface,
                       [](EGLDisplay, EGLConfig, const EGLint*) { return EGL_NO_SURFACE; });
           }},
          {"no_rgba4", "", decline_renderbuffers<GL_RGBA4>},
          {"no_rgba16f", "", decline_renderbuffers<GL_RGBA16F>},
          {"samples_ignored", "", ignore_samples},
          {"no_clear_buffer", "", [] { intercept("glClearBufferfv", nullptr); }},
          {"second_error", "", raise_second_error},
          {"no_platforms", "", offer_no_platforms},
          {"android", "", act_as_android},
          {"only_gbm", "", offer_only_gbm},
          {"another_renderer", "", pose_as_another_renderer},
          {"desktop_gl_crashes", "",
           [] {
             INTERCEPT(eglBindAPI, [](EGLenum api) {
               if (api == EGL_OPENGL_API) std::raise(SIGSEGV);
               return REAL(eglBindAPI)(api);
             });
           }},
          {"crash_at_start", "", [] { std::raise(SIGSEGV); }}};
}

}  // namespace planted
