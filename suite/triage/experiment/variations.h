// Cases that differ from a failing one in one thing. Many are invalid, and the caller leaves those out.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "reference/model/context/state.h"
#include "reference/webgl/case.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {

constexpr int kSamples = 4;  // The most that every implementation has.

// What a variation can do to a wrong pixel, apart from removing the fault.
enum class SideEffect : uint8_t {
  Some,     // It may change the legal result, which the reference can tell.
  Hides,    // It may hide the fault and leave the legal result as it is, as discarding every fragment does.
  Replaces  // It puts another source or canvas in place, which may have a fault of its own.
};

struct StepRange {
  size_t first = 0;
  size_t end = 0;

  bool has(size_t step) const { return step >= first && step < end; }
};

struct Variation {
  Case test;
  SideEffect side_effect = SideEffect::Some;
  // A pass says nothing for these steps, since a fault in them would be painted over or draw the same.
  StepRange covered;
  std::optional<int> masked_channel;       // It hides the fault in this channel alone.
  std::optional<size_t> overwritten_step;  // Nothing is left of what its clear wrote.
  bool is_decisive = false;                // If it passes, the fault is in that clear or needs it.
};

class Variations {
 public:
  explicit Variations(const Case& base) : base_(base) {}

  const Case& base() const { return base_; }
  std::vector<Variation> take() { return std::move(made_); }

  void add(const Simplification& edit, SideEffect side_effect = SideEffect::Some);
  // The last that was added.
  Variation& latest() { return made_.back(); }
  template <class Kind, class Edit>
  void add_at(size_t step, Edit edit, SideEffect side_effect = SideEffect::Some) {
    add(at_step<Kind>(step, edit), side_effect);
  }
  // Puts `before` in front of a step, and `after` behind it unless it is the last.
  void add_around(size_t step, const std::vector<Step>& before, const std::vector<Step>& after,
                  SideEffect side_effect = SideEffect::Some);

 private:
  const Case& base_;
  std::vector<Variation> made_;
};

// The first kind only takes away what is unusual. It is cheap, and tells which step the fault is in.
enum class Reach : uint8_t { Removals, Everything };

// state_variations.cpp. The state is changed for that step alone.
void vary_state(Variations& variations, size_t step, Reach reach);
void vary_order(Variations& variations, size_t step, Reach reach);
// Drops the step if it draws nothing.
void vary_presence(Variations& variations, size_t step);

// step_variations.cpp
void vary_arguments(Variations& variations, size_t step, Reach reach);
// The format, target, level and layer of the texture that a step makes or fills, if it does.
void vary_texture_of(Variations& variations, size_t step, Reach reach);

// surface_variations.cpp
void vary_setup(Variations& variations, bool in_browser, Reach reach);
void vary_framebuffers(Variations& variations, Reach reach);

// first_clear_variations.cpp. Does nothing unless the step makes a framebuffer.
void vary_first_clear(Variations& variations, size_t step);

// `test` must be valid.
State state_before(const Case& test, size_t step);
bool samples_texture(const Draw& draw, const std::string& texture);
bool fetches_texels(const Draw& draw);
bool only_sets_state(const Step& step);
Simplification dropping_step(size_t step);
// An upload that has nothing to do with any other step.
Upload unrelated_upload();
// Makes it a WebGL 2 case that can use the format, and always returns true.
bool allow_format(Case& test, SizedFormat format);

}  // namespace alphacts
