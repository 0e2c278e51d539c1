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

// Edits that each take away a setting which seldom decides whether a fault can be seen. If one makes a case
// pass, the fault needs that setting. They apply to any case.
std::vector<Simplification> setting_removals();

// color_simplifications.cpp. The distinct colours of clears, draws, blend constants and one-texel uploads.
std::vector<Color> colors_of(const Case& test);
// Equal colours change together. Otherwise a `sameAs` check would no longer compare equal work.
Simplification recoloring(const Color& from, const Color& to);
// Of the first texel of RGBA pixels.
Color color_of_texel(const Pixels& texel);

// Plainer forms of one step in what is no dimension, such as its rectangles and its vertices.
std::vector<Simplification> structural_simplifications(const Case& test, size_t step);
// Those, and the plainer values of each dimension. `test` must be valid.
std::vector<Simplification> step_simplifications(const Case& test, size_t step);
// Moves a step that sets state behind the next one that does anything else.
Simplification setting_state_later(size_t step);

// The part of that which is about a draw's geometry and shader.
std::vector<Simplification> draw_simplifications(const Draw& original, size_t step);

// source_simplifications.cpp
// Whether the step makes or uploads an image, a canvas or the like.
bool is_about_source(const Step& step);
std::vector<Simplification> source_simplifications(const MakeSource& original, size_t step);
// Crops the sources that have the size `whole`, and their uploads. Returns false if one is a media file,
// which cannot be cropped.
bool crop_sources(Case& test, Size whole, Rect window);

}  // namespace alphacts
