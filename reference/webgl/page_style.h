// The page around a canvas: what lies under and over it, and its own CSS.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "reference/webgl/draw.h"
#include "reference/webgl/source.h"

namespace alphacts {

// The turns are clockwise, as in CSS.
enum class Transform : uint32_t { FlipX, FlipY, Rotate90, Rotate180, Rotate270 };

// The CSS filter functions that are linear in premultiplied colour, for amounts from 0 to 1.
enum class FilterFunction : uint32_t { Opacity, Invert, Brightness, Grayscale };

struct CssFilter {
  FilterFunction function = FilterFunction::Opacity;
  float amount = 1;

  bool operator==(const CssFilter&) const = default;
};

// The CSS property that hides an element.
enum class Hiding : uint32_t { Display, Visibility, Opacity };
template <>
std::span<const Named<Hiding>> all_named();

// Lengths are in pixels of the page.
struct CanvasStyle {
  int scale = 1;
  bool smooth = false;  // Scaled with `image-rendering: auto`, not `pixelated`.
  std::optional<Transform> transform;
  std::optional<CssFilter> filter;
  std::optional<std::array<int, 4>> inset;  // What clip-path cuts off at the top, right, bottom and left.
  int border_radius = 0;
  std::vector<float> mask;  // The alphas of equally wide stripes, from the left.

  bool operator==(const CanvasStyle&) const = default;
};

// An element that has the canvas's box: a CSS colour, or else a canvas, an image or a video.
struct PageLayer {
  Color color{};
  std::optional<MakeSource> element;  // It has no name and no conversions.
};

// From back to front: all backgrounds but the last, `behind`, `under`, the canvas on its own background,
// `over`.
struct PageStyle {
  // Straight colours, from the page up to the canvas's own CSS background.
  std::vector<Color> backgrounds{{1, 1, 1, 1}};
  std::shared_ptr<const Texels> behind;  // A 2D canvas.
  std::vector<PageLayer> under;
  std::vector<PageLayer> over;
  float opacity = 1;
  BlendMode blend_mode = BlendMode::Normal;
  CanvasStyle style;

  Size box_of(Size canvas) const { return {canvas.width * style.scale, canvas.height * style.scale}; }
  // Whether something on the page is made for one size of the canvas.
  bool has_fixed_size() const { return !under.empty() || !over.empty() || style != CanvasStyle{}; }
  // Whether nothing of a canvas of this size can be seen.
  bool hides(Size canvas) const;
  bool is_only_backgrounds() const {
    return !behind && !has_fixed_size() && opacity == 1 && blend_mode == BlendMode::Normal;
  }
};

// The pixel of an element's box that a transform moves to `shown`. A quarter turn needs a square box.
Point before_transform(Point shown, Size box, std::optional<Transform> transform);

}  // namespace alphacts
