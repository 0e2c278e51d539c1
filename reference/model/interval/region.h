// A convex part of the places where a pixel's samples may lie. The whole is the unit square.
#pragma once

#include <cstddef>
#include <vector>

namespace alphacts {

struct Position {
  double x = 0;
  double y = 0;

  bool operator==(const Position&) const = default;
};

// The positions where a * x + b * y + c is positive.
struct HalfPlane {
  double a = 0;
  double b = 0;
  double c = 0;

  // The left side, seen on the way from `from` to `to`.
  static HalfPlane left_of(Position from, Position to) {
    return {from.y - to.y, to.x - from.x, from.x * to.y - from.y * to.x};
  }

  double at(Position position) const { return a * position.x + b * position.y + c; }
  HalfPlane opposite() const { return {-a, -b, -c}; }
};

class Region {
 public:
  Region() = default;

  Region within(HalfPlane half) const;
  Region within(const Region& other) const;
  double area() const;
  // A region without area holds no sample: a sample on an edge belongs to one of the edge's two sides.
  bool is_empty() const;
  bool operator==(const Region&) const = default;

 private:
  std::vector<Position> corners_{{0, 0}, {1, 0}, {1, 1}, {0, 1}};  // Counter-clockwise.
};

// What every sample in `region` may hold. Cells of one pixel that overlap are alternatives.
template <class Value>
struct Cell {
  Region region;
  Value value;
};

// A pixel with more cells than this is described by one cell whose ranges cover them all.
constexpr size_t kMostCells = 96;

}  // namespace alphacts
