#include "reference/model/browser/composite.h"

#include "reference/model/browser/css_effects.h"
#include "reference/model/browser/source_image.h"
#include "reference/model/texture/alpha_form.h"
#include "reference/model/texture/surface.h"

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

// Applies CSS opacity, a clip or a mask to a group (the canvas and its own background) by interpolating
// between two pictures of the page: one with the group and one without. The group is first rendered to an
// intermediate buffer, where its colour and its alpha are each rounded once more, so two extra units are
// allowed.
Image faded(Image with_group, const Plane& shares, const Image& without_group) {
  const auto fade = [](Range with, Range share, Range without) {
    const Range mix = straight_over(clamp01(widen(with, 2 * kByteUnit)), share, without);
    // Each part of the group may be antialiased by itself, which is no mix of the two pictures.
    const bool is_open = share.high - share.low >= 1;
    return Range{is_open ? 0 : mix.low, mix.ideal, is_open ? 1 : mix.high};
  };
  for (int channel = 0; channel < kAlpha; ++channel) {
    with_group.planes[channel] =
        Plane::map(fade, with_group.planes[channel], shares, without_group.planes[channel]);
  }
  return with_group;
}

Image layers_over(const std::vector<PageLayer>& layers, Image backdrop) {
  for (const PageLayer& layer : layers) {
    if (!layer.element) {
      backdrop = color_over(layer.color, backdrop);
      continue;
    }
    const MakeSource& made = *layer.element;
    const SourceImage element = load_source(made).in_srgb();
    const bool premultiplied = element.premultiplied || element.either_form;
    const Image picture = element.in_form(premultiplied).flipped();
    const bool has_alpha = made.kind != SourceKind::WebglCanvas || made.context.alpha;
    backdrop = has_alpha ? over(picture, premultiplied, backdrop) : picture;
    if (premultiplied) mark_undefined_above_alpha(backdrop, picture);
  }
  return backdrop;
}

Image backdrop_of(const PageStyle& page, Size box) {
  Image backdrop = Image::filled(box, {exactly(1), exactly(1), exactly(1), exactly(1)});
  for (size_t i = 0; i + 1 < page.backgrounds.size(); ++i)
    backdrop = color_over(page.backgrounds[i], backdrop);
  if (page.behind) {
    backdrop = over(convert(image_of(page.behind->pixels), Storage{}).image.flipped(), false, backdrop);
  }
  return layers_over(page.under, backdrop);
}

}  // namespace

Image without_canvas(const PageStyle& page, Size box) {
  return layers_over(page.over, backdrop_of(page, box));
}

Image composite(const Image& canvas, const ContextAttributes& context, const PageStyle& page) {
  const CanvasStyle& style = page.style;
  const bool multiplies_first = !context.premultiplied_alpha && (style.smooth || style.filter);
  const bool premultiplied = context.premultiplied_alpha || multiplies_first;
  const Image unfiltered = placed(multiplies_first ? premultiply(canvas, {}) : canvas, style);
  const Image picture = style.filter ? filtered(unfiltered, *style.filter) : unfiltered;

  const Image backdrop = backdrop_of(page, picture.size);
  Image shown = context.alpha || style.filter
                    ? over(picture, premultiplied, color_over(page.backgrounds.back(), backdrop))
                    : picture;
  if (page.blend_mode != BlendMode::Normal)
    shown = blended_over(picture, premultiplied, page.blend_mode, backdrop);
  if (style.inset || style.border_radius > 0 || !style.mask.empty())
    shown = faded(shown, visible_share(picture.size, style), backdrop);
  if (page.opacity < 1)
    shown =
        faded(shown, Plane(picture.size.area(), kBytes.round(exactly(kBytes.snap(page.opacity)))), backdrop);
  shown = layers_over(page.over, shown);
  if (context.is_premultiplied()) mark_undefined_above_alpha(shown, unfiltered);
  return shown;
}

}  // namespace alphacts
