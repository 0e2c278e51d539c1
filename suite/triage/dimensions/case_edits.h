// Small helpers for code that rewrites cases.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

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

}  // namespace alphacts
