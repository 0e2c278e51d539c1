// For code that rewrites cases.
#pragma once

#include <utility>

#include "reference/webgl/case.h"

namespace alphacts {

// What an edit can do to a wrong pixel, apart from removing the fault.
enum class SideEffect : uint8_t {
  ChangesExpected,  // It may change the legal result, which the reference can tell.
  MayMaskFault,     // It may hide the fault and leave the legal result as it is, as discarding every fragment
                    // does.
  ReplacesObject    // It puts another source or canvas in place, which may have a fault of its own.
};

// A case that differs from another in one thing.
struct Variation {
  Case test;
  SideEffect side_effect = SideEffect::ChangesExpected;
  std::optional<int> masked_channel;  // It hides the fault in this channel alone.
  size_t covered_steps = 0;           // A fault in this many steps from the start would be painted over.
};

// Calls `edit` on every step of one kind, and tells whether any call returned true.
template <class Kind, class Edit>
bool edit_steps(Case& test, Edit edit) {
  bool changed = false;
  for (Step& step : test.steps) {
    if (auto* call = std::get_if<Kind>(&step)) changed = edit(*call) || changed;
  }
  return changed;
}

// Assigns, and tells whether that was a change.
template <class T>
bool change(T& target, const std::type_identity_t<T>& value) {
  if (target == value) return false;
  target = value;
  return true;
}

// The steps up to and including `last`, without the `expect` values, which an edit may make untrue.
Case cut_after(Case test, size_t last);

void set_pixels(Upload& upload, Pixels pixels);

// Puts `before` in front of a step, and `after` behind it unless it is the last.
void insert_around(Case& test, size_t step, const std::vector<Step>& before, const std::vector<Step>& after);

// Makes it a WebGL 2 case that can use the format, and always returns true.
bool allow_format(Case& test, SizedFormat format);

// Whether the reader accepts the case once it is written. It refuses some combinations of keys that the
// reference never looks at.
bool can_be_read(const Case& test);

// Colours that differ from each other in every channel and are exact in 4 and 8 bits. The first three are
// valid as premultiplied colours too. `index` wraps round.
Color distinct_color(size_t index);

constexpr std::array<const char*, 4> kChannelNames{"red", "green", "blue", "alpha"};

// A wider width: a power of two if `width` is none, and the other way round.
int next_width(int width);

bool samples_texture(const Draw& draw, const std::string& texture);
bool has_own_glsl(const Draw& draw);
// Whether the step sets state that does not belong to a framebuffer.
bool sets_context_state(const Step& step);

}  // namespace alphacts
