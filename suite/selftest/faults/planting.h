// An EGL library for tests only. It passes everything on to the system's EGL, except for the one fault that
// the variable ALPHACTS_FAULT names.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "suite/selftest/wrapper/wrapper.h"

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

using wrapper::bound_framebuffer;
using wrapper::Framebuffer;
using wrapper::intercept;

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
