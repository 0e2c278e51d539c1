#include "reference/model/composite.h"

#include "reference/model/alpha_form.h"
#include "reference/model/surface.h"

namespace alphacts {
namespace {

// No specification gives a precision for compositing, so each layer gets one extra unit (1/255).
Range premultiplied_over(Range color, Range alpha, Range backdrop) {
  return clamp01(widen(color + kBytes.round(backdrop * one_minus(alpha)), kByteUnit));
}

Range straight_over(Range color, Range alpha, Range backdrop) {
  return premultiplied_over(kBytes.round(color * alpha), alpha, backdrop);
}

// The backdrop is opaque, because the page as a whole lies on white.
Image over(const Image& layer, bool premultiplied, Image backdrop) {
  for (int channel = 0; channel < kAlpha; ++channel) {
    const auto apply = [&](auto formula) {
      return Plane::map(formula, layer.planes[channel], layer.planes[kAlpha], backdrop.planes[channel]);
    };
    backdrop.planes[channel] =
        premultiplied ? apply([](Range c, Range a, Range b) { return premultiplied_over(c, a, b); })
                      : apply([](Range c, Range a, Range b) { return straight_over(c, a, b); });
  }
  return backdrop;
}

// An opaque or invisible CSS colour involves no arithmetic.
Image color_over(const Color& color, const Image& backdrop) {
  if (color[kAlpha] <= 0) return backdrop;
  RangePixel layer = incoming_color(color, Storage{});
  for (Range& channel : layer) channel = kBytes.round(channel);
  const Image image = Image::filled(backdrop.size, layer);
  return color[kAlpha] >= 1 ? image : over(image, false, backdrop);
}

// A mode's function of the straight colours, times the canvas's alpha. `color` is premultiplied, which spares
// a division.
Range mixed(BlendMode mode, Range color, Range alpha, Range backdrop) {
  const Range covered = kBytes.round(backdrop * alpha);
  switch (mode) {
    case BlendMode::Multiply: return kBytes.round(color * backdrop);
    case BlendMode::Screen: return covered + kBytes.round(color * one_minus(backdrop));
    case BlendMode::Darken: return min(color, covered);
    case BlendMode::Lighten: return max(color, covered);
    case BlendMode::Difference: return max(max(color - covered, covered - color), exactly(0));
    case BlendMode::Normal: break;
  }
  return color;
}

// Section 6, "General Formula for Compositing and Blending", for an opaque backdrop.
Image blended_over(const Image& canvas, bool premultiplied, BlendMode mode, Image backdrop) {
  const auto blend = [=](Range color, Range alpha, Range behind) {
    return premultiplied_over(mixed(mode, premultiplied ? color : kBytes.round(color * alpha), alpha, behind),
                              alpha, behind);
  };
  for (int channel = 0; channel < kAlpha; ++channel)
    backdrop.planes[channel] =
        Plane::map(blend, canvas.planes[channel], canvas.planes[kAlpha], backdrop.planes[channel]);
  return backdrop;
}

// Applies CSS opacity to a group (the canvas and its own background) by interpolating between two pictures of
// the page: one with the group and one without. The group is first rendered to an intermediate buffer, where
// its colour and its alpha are each rounded once more, so two extra units are allowed.
Image faded(Image with_group, float opacity, const Image& without_group) {
  const Range share = kBytes.round(exactly(kBytes.snap(opacity)));
  const auto fade = [share](Range with, Range without) {
    return straight_over(clamp01(widen(with, 2 * kByteUnit)), share, without);
  };
  for (int channel = 0; channel < kAlpha; ++channel) {
    with_group.planes[channel] = Plane::map(fade, with_group.planes[channel], without_group.planes[channel]);
  }
  return with_group;
}

}  // namespace

Image composite(const Image& canvas, const ContextAttributes& context, const PageStyle& page) {
  Image backdrop = Image::filled(canvas.size, {exactly(1), exactly(1), exactly(1), exactly(1)});
  for (size_t i = 0; i + 1 < page.backgrounds.size(); ++i)
    backdrop = color_over(page.backgrounds[i], backdrop);
  if (page.behind) {
    backdrop = over(convert(image_of(page.behind->pixels), Storage{}).image.flipped(), false, backdrop);
  }

  Image shown = context.alpha
                    ? over(canvas, context.premultiplied_alpha, color_over(page.backgrounds.back(), backdrop))
                    : canvas;
  if (page.blend_mode != BlendMode::Normal)
    shown = blended_over(canvas, context.premultiplied_alpha, page.blend_mode, backdrop);
  if (page.opacity < 1) shown = faded(shown, page.opacity, backdrop);
  if (context.alpha && context.premultiplied_alpha) mark_undefined_above_alpha(shown, canvas);
  return shown;
}

}  // namespace alphacts
