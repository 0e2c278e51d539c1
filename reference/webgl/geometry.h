// Sizes and rectangles in pixels. The origin is the bottom left corner, as in GL.
#pragma once

#include <algorithm>
#include <cstddef>

namespace alphacts {

struct Size {
  int width = 0;
  int height = 0;

  size_t area() const { return static_cast<size_t>(width) * static_cast<size_t>(height); }
  bool operator==(const Size&) const = default;
};

struct Point {
  int x = 0;
  int y = 0;

  bool operator==(const Point&) const = default;
};

inline size_t index_of(Point point, Size size) { return static_cast<size_t>(point.y) * size.width + point.x; }

inline Point point_at(size_t index, Size size) {
  return {static_cast<int>(index % size.width), static_cast<int>(index / size.width)};
}

struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  Rect() = default;
  Rect(Point origin, Size size) : x(origin.x), y(origin.y), width(size.width), height(size.height) {}

  Size size() const { return {width, height}; }
  bool operator==(const Rect&) const = default;
};

// The part of `rect` that lies inside a picture of `size`.
inline Rect clip(Rect rect, Size size) {
  const Point from{std::clamp(rect.x, 0, size.width), std::clamp(rect.y, 0, size.height)};
  const Point to{std::clamp(rect.x + rect.width, from.x, size.width),
                 std::clamp(rect.y + rect.height, from.y, size.height)};
  return {from, {to.x - from.x, to.y - from.y}};
}

inline bool fits_in(Rect rect, Size size) { return clip(rect, size) == rect; }

inline Rect grown(Rect rect, int margin) {
  return {{rect.x - margin, rect.y - margin}, {rect.width + 2 * margin, rect.height + 2 * margin}};
}

}  // namespace alphacts
