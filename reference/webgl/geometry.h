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

  Point origin() const { return {x, y}; }
  Size size() const { return {width, height}; }
  bool operator==(const Rect&) const = default;
};

// The part of `rect` that lies inside `bounds`.
inline Rect clip(Rect rect, Rect bounds) {
  const Point end{bounds.x + bounds.width, bounds.y + bounds.height};
  const Point from{std::clamp(rect.x, bounds.x, end.x), std::clamp(rect.y, bounds.y, end.y)};
  const Point to{std::clamp(rect.x + rect.width, from.x, end.x),
                 std::clamp(rect.y + rect.height, from.y, end.y)};
  return {from, {to.x - from.x, to.y - from.y}};
}

inline Rect clip(Rect rect, Size size) { return clip(rect, Rect{{}, size}); }

inline bool has_pixel(Rect rect, Point point) {
  return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
         point.y < rect.y + rect.height;
}

// Calls use(point) for each pixel of `rect`, row by row.
template <class Use>
void for_each_pixel(Rect rect, Use use) {
  for (int y = rect.y; y < rect.y + rect.height; ++y) {
    for (int x = rect.x; x < rect.x + rect.width; ++x) use(Point{x, y});
  }
}

inline bool fits_in(Rect rect, Size size) { return clip(rect, size) == rect; }

inline Rect grown(Rect rect, int margin) {
  return {{rect.x - margin, rect.y - margin}, {rect.width + 2 * margin, rect.height + 2 * margin}};
}

}  // namespace alphacts
