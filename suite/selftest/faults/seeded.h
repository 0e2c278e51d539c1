// Faults that nobody wrote: a kind of call, conditions on what GL knows at that call, and an effect.
// seeded_faults.py draws them from a seed, and hands one over in a variable:
//
//   ALPHACTS_SEEDED_FAULT="clear lost GL_SCISSOR_TEST=1 previous=glBlitFramebuffer"
//
// If ALPHACTS_CALL_LOG names a file, each call adds a line to it: its kind, its facts and the effects that
// suit it, with tabs between the three. A fact that has its initial or usual value starts with "~". An effect
// is followed by a colon and the fact that it needs.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "suite/selftest/faults/planting.h"

namespace planted {

struct Fact {
  std::string name;
  std::string value;
  bool is_usual = false;
};

// `value` is written in decimal, or in hexadecimal if it is as large as one of GL's constants.
Fact fact(std::string name, GLint value, GLint usual);
// 0, 1, between or outside.
Fact class_of_value(std::string name, GLfloat value, GLfloat usual);

// All the state that the harness can set, and the formats of the bound framebuffers. What a capability
// governs is a fact only while that is enabled.
std::vector<Fact> state_facts();

struct SeededCall {
  std::string kind;  // draw, clear, blit, copy, upload or read.
  const char* function = nullptr;
  std::vector<Fact> arguments;
  std::function<void()> perform;
  // In place of `perform` if the call is lost. A call that allocates must still do that.
  std::function<void()> perform_without_pixels = [] {};
  GLfloat* color = nullptr;  // Of a clear. `perform` uses it.
  std::span<GLubyte> rgba;   // What `perform` uploads or reads, if that is tightly packed RGBA bytes.
};

struct Effect {
  const char* name;
  const char* kinds;  // Of call, with spaces between.
  const char* needs;  // A fact without which it changes nothing, or null.
  void (*perform)(const SeededCall& call);
};

std::span<const Effect> all_effects();

// Does nothing unless one of the two variables is set.
void plant_seeded_fault();

}  // namespace planted
