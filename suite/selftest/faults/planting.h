// An EGL library for tests only. It passes everything on to the system's EGL, except for the one fault that
// the variable ALPHACTS_FAULT names.
#pragma once

#define EGL_NO_X11
#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl32.h>

#include <array>
#include <cstddef>
#include <vector>

namespace planted {

struct Fault {
  const char* name;
  // What alphacts should call it. Empty if it is none of the known wrong behaviours.
  const char* diagnosis;
  void (*plant)();
};

using Faults = std::vector<Fault>;

// The standard tier must catch each of these. Those with "multisampled" in their name need llvmpipe.
Faults blend_faults();
Faults write_faults();
Faults storage_faults();
// These stand in for drivers that crash, hang or lack features.
Faults misbehaviours();

void* real_function(const char* name);
void intercept(const char* name, void* replacement);

#define REAL(function) reinterpret_cast<decltype(&(function))>(planted::real_function(#function))
#define INTERCEPT(function, ...) \
  planted::intercept(#function, reinterpret_cast<void*>(static_cast<decltype(&(function))>(__VA_ARGS__)))

// The bound framebuffer, as the real driver describes it.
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

// What decides the outcome of a write.
struct Pipeline {
  bool blend = false;
  bool scissor = false;
  bool coverage = false;
  std::array<GLint, 4> factors{};  // srcRGB, dstRGB, srcAlpha, dstAlpha.
  std::array<GLint, 2> equations{};
  std::array<GLfloat, 4> constant{};
  std::array<GLboolean, 4> mask{};
  std::array<GLfloat, 4> clear_color{};

  bool operator==(const Pipeline&) const = default;
};

enum class Write : unsigned char { Draw, Clear, ClearBuffer };

// Lets `change` alter the pipeline for the length of each write.
void distort(void (*change)(Write write, const Framebuffer& target, Pipeline& pipeline));

// Lets `change` alter each RGBA pixel that is read as bytes.
void distort_reads(void (*change)(const Framebuffer& target, GLubyte* pixel));

}  // namespace planted
