#include "reference/webgl/page_style.h"

#include <algorithm>

namespace alphacts {

template <>
std::span<const Named<Transform>> all_named() {
  using enum Transform;
  static constexpr Named<Transform> kNames[] = {{FlipX, "flipX"},
                                                {FlipY, "flipY"},
                                                {Rotate90, "rotate90"},
                                                {Rotate180, "rotate180"},
                                                {Rotate270, "rotate270"}};
  return kNames;
}

template <>
std::span<const Named<FilterFunction>> all_named() {
  using enum FilterFunction;
  static constexpr Named<FilterFunction> kNames[] = {
      {Opacity, "opacity"}, {Invert, "invert"}, {Brightness, "brightness"}, {Grayscale, "grayscale"}};
  return kNames;
}

template <>
std::span<const Named<Hiding>> all_named() {
  using enum Hiding;
  static constexpr Named<Hiding> kNames[] = {
      {Display, "display"}, {Visibility, "visibility"}, {Opacity, "opacity"}};
  return kNames;
}

bool PageStyle::hides(Size canvas) const {
  const Size box = box_of(canvas);
  const auto [top, right, bottom, left] = style.inset.value_or(std::array<int, 4>{});
  const auto is_opaque = [](const PageLayer& layer) {
    // A browser may find out that a picture is opaque.
    return layer.element ? layer.element->is_opaque() : layer.color[3] >= 1;
  };
  return opacity == 0 || style.filter == CssFilter{FilterFunction::Opacity, 0} ||
         top + bottom >= box.height || left + right >= box.width ||
         (!style.mask.empty() && std::ranges::max(style.mask) == 0) || std::ranges::any_of(over, is_opaque);
}

Point before_transform(Point shown, Size box, std::optional<Transform> transform) {
  if (!transform) return shown;
  const Point mirrored{box.width - 1 - shown.x, box.height - 1 - shown.y};
  switch (*transform) {
    case Transform::FlipX: return {mirrored.x, shown.y};
    case Transform::FlipY: return {shown.x, mirrored.y};
    case Transform::Rotate90: return {mirrored.y, shown.x};
    case Transform::Rotate270: return {shown.y, mirrored.x};
    case Transform::Rotate180: break;
  }
  return mirrored;
}

}  // namespace alphacts
