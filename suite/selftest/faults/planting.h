// An EGL library for tests only. It passes everything on to the system's EGL, except for the faults that the
// variable ALPHACTS_FAULT lists, or a seeded one (seeded.h). Faults that are listed together, with commas
// between, must intercept different functions.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "suite/selftest/wrapper/wrapper.h"

namespace planted {

struct Fault {
  const char* name;
  // What alphacts should call it. Empty if it is none of the known wrong behaviours.
  const char* diagnosis;
  void (*plant)();
  // A pattern for the names of the cases that are meant to catch it, if it is not the whole standard tier.
  const char* caught_by = "";
};

using Faults = std::vector<Fault>;

// The standard tier must catch each of these. Those with "multisampled" in their name need llvmpipe.
Faults blend_faults();
Faults write_faults();
Faults storage_faults();
Faults order_faults();
Faults geometry_faults();
Faults shader_faults();
Faults depth_faults();
Faults image_faults();
Faults route_faults();
// These stand in for drivers that crash, hang or lack features.
Faults misbehaviours();

using wrapper::bound_framebuffer;
using wrapper::DrawCall;
using wrapper::Framebuffer;
using wrapper::integer;
using wrapper::intercept;
using wrapper::intercept_draws;
using wrapper::intercept_sources;
using wrapper::is_enabled;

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
  GLenum mode = GL_NONE;  // Of a draw.

  bool operator==(const Pipeline&) const = default;
};

enum class Write : unsigned char { Draw, Clear, ClearBuffer };

// Lets `change` alter the pipeline for the length of each write.
void distort(void (*change)(Write write, const Framebuffer& target, Pipeline& pipeline));

// Makes a call with a capability switched off.
void without(GLenum capability, const std::function<void()>& call);

// Makes a call with the pipeline as `change` leaves it.
void with_pipeline(const std::function<void(Pipeline& pipeline)>& change, const std::function<void()>& call);

// Makes a call with another colour mask.
void with_mask(const std::array<GLboolean, 4>& mask, const std::function<void()>& call);

// Replaces the first `old` in a shader, if there is one.
void replace_text(std::string& source, const std::string& old, const std::string& replacement);

// Lets `change` alter each RGBA pixel that is read as bytes into tightly packed client memory.
void distort_reads(void (*change)(const Framebuffer& target, GLubyte* pixel));

}  // namespace planted
