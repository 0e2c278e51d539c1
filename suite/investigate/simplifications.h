// The edits that the reducer tries. Each returns false if it has nothing to change.
#pragma once

#include <functional>

#include "reference/webgl/case.h"

namespace alphacts {

using Simplification = std::function<bool(Case&)>;

template <class Kind, class Edit>
Simplification at_step(size_t step, Edit edit) {
  return [=](Case& test) {
    auto* call = std::get_if<Kind>(&test.steps[step]);
    return call != nullptr && edit(*call);
  };
}

// Crops the canvas to `window`, along with every framebuffer and upload that has the canvas's size.
bool crop_case(Case& test, Rect window);

// Edits that each reset a context attribute or page setting to its simplest value, or drop an extension.
std::vector<Simplification> setup_simplifications(const Case& original);

// Plainer forms and values of one step.
std::vector<Simplification> step_simplifications(const Case& test, size_t step);

// The part of that which is about a draw's geometry and shader.
std::vector<Simplification> draw_simplifications(const Draw& original, size_t step);

// source_simplifications.cpp
std::vector<Simplification> source_simplifications(const MakeSource& original, size_t step);
// Crops the sources that have the size `whole`, and their uploads. Returns false if one is a media file,
// which cannot be cropped.
bool crop_sources(Case& test, Size whole, Rect window);

}  // namespace alphacts
