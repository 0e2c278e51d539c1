#include "reference/webgl/page_style.h"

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
