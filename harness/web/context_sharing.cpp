#include "harness/web/context_sharing.h"

#include <algorithm>
#include <string>
#include <variant>

namespace alphacts {
namespace {

// A shared context keeps the objects of its cases until it is released, so they have to be small.
constexpr size_t kLargestSharedImage = size_t{1} << 17;

bool is_small(Size size, int layers = 1) { return size.area() * layers <= kLargestSharedImage; }

// Constant attributes outlive a draw, and a case's own GLSL may read whatever is still bound.
bool leaves_no_inputs(const Draw& draw) {
  return (!draw.shader || draw.shader->fragment.empty()) &&
         std::ranges::count(draw.attributes, AttributeRate::Draw, &Attribute::rate) == 0;
}

bool suits_shared_context(const Step& step) {
  return std::visit(
      Overloaded{
          [](const OneOf<Enable, ColorMask, BlendFunc, BlendEquation> auto& call) { return !call.buffer; },
          [](const OneOf<Scissor, BlendColor, SampleCoverage, PixelStore, Viewport, DepthFunc, DepthMask,
                         StencilFunc, StencilOp, StencilMask, DrawBuffers, ReadBuffer, Clear, GenerateMipmap,
                         Attach, Bind, Copy, Blit, Invalidate, Flush> auto&) { return true; },
          [](const Upload& call) { return call.source != kCanvas && is_small(call.size, call.depth); },
          [](const TexStorage& call) { return is_small(call.size, call.depth); },
          [](const Framebuffer& call) { return is_small(call.size); },
          [](const Draw& call) { return leaves_no_inputs(call); },
          [](const MakeSource& call) { return call.of != kCanvas; },
          [](const UseSource& call) { return call.source != kCanvas; },
          [](const Check& call) { return call.via == Via::ReadPixels || call.via == Via::GetError; },
          [](const OneOf<Present, Resize, GetContext, RestoreContext, InDocument, Hide,
                         SetColorSpace> auto&) { return false; }},
      step);
}

// Whether the case could see what a new canvas holds. It cannot if it overwrites all of that first.
bool sees_new_canvas(const Case& test) {
  bool canvas_is_bound = true;
  bool writes_are_whole = true;
  for (const Step& step : test.steps) {
    if (const auto* bind = std::get_if<Bind>(&step)) canvas_is_bound = bind->framebuffer == kCanvas;
    if (std::holds_alternative<Framebuffer>(step) || std::holds_alternative<Attach>(step))
      canvas_is_bound = false;
    if (std::holds_alternative<Enable>(step) || std::holds_alternative<ColorMask>(step) ||
        std::holds_alternative<Viewport>(step) ||
        (canvas_is_bound && std::holds_alternative<DrawBuffers>(step)))
      writes_are_whole = false;

    const auto* blit = std::get_if<Blit>(&step);
    if (blit != nullptr && (canvas_is_bound || blit->from == kCanvas)) return true;
    if (!canvas_is_bound) continue;
    if (const auto* clear = std::get_if<Clear>(&step)) return !writes_are_whole || !clear->clears_color;
    if (const auto* draw = std::get_if<Draw>(&step)) return !writes_are_whole || !draw->is_plain();
    if (std::holds_alternative<Check>(step) || std::holds_alternative<Copy>(step)) return true;
  }
  return false;
}

bool sees_new_depth_or_stencil(const Case& test) {
  const auto clears_either = [](const Step& step) {
    const auto* clear = std::get_if<Clear>(&step);
    return clear != nullptr && (clear->depth || clear->stencil);
  };
  return uses_depth_or_stencil(test) && std::ranges::none_of(test.steps, clears_either);
}

// Such as blend.initial, buf.initial-zero and unpack.default. In a shared context those values would be the
// runner's.
bool is_about_initial_state(const std::string& rule) {
  return rule.find(".initial") != std::string::npos || rule.ends_with(".default");
}

}  // namespace

bool can_share_context(const Case& test) {
  return test.canvas == CanvasKind::Element && !test.context.desynchronized && is_small(test.size) &&
         test.implied_extensions.empty() && std::ranges::all_of(test.steps, suits_shared_context) &&
         std::ranges::none_of(test.rules, is_about_initial_state) && !sees_new_canvas(test) &&
         !sees_new_depth_or_stencil(test);
}

}  // namespace alphacts
