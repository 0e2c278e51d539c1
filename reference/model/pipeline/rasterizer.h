// Which samples a point, a line or a triangle reaches, and how it interpolates: GL ES 3.0 sections 3.4
// to 3.6.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "reference/model/interval/range.h"
#include "reference/model/interval/region.h"
#include "reference/webgl/draw.h"

namespace alphacts {

// How a primitive divides a pixel.
struct Footprint {
  Region covered;
  std::vector<Region> missed;
  bool certain = true;  // If not, the primitive may miss `covered` too.
};

// The weight of each of a primitive's vertices, at the pixel's centre and then at the extremes of where the
// implementation may interpolate.
using Weights = std::array<std::array<double, 3>, 5>;

class Primitive {
 public:
  // `vertices` are in window coordinates. There are one, two or three, and `indices` says where they are in
  // the mesh.
  Primitive(std::vector<Vertex> vertices, std::vector<int> indices, int instance, float point_size);

  const std::vector<Vertex>& vertices() const { return vertices_; }
  const std::vector<int>& indices() const { return indices_; }
  int instance() const { return instance_; }
  bool is_line() const { return vertices_.size() == 2; }

  // Holds every pixel that has a footprint.
  Rect bounds() const;
  std::optional<Footprint> footprint(Point pixel, bool multisampled) const;

  // `reach` comes from interpolation_reach(). Attributes are interpolated with perspective, and depth
  // without. Throws InvalidCase.
  Weights weights(Point pixel, double reach, bool perspective) const;

 private:
  std::array<double, 3> linear_weights(Position at) const;
  bool is_near_line(Position at) const;

  std::vector<Vertex> vertices_;
  std::vector<int> indices_;
  int instance_;
  std::vector<Position> outline_;  // Counter-clockwise. Empty for a line and for a triangle without area.
};

// How far from a pixel's centre an attribute may be evaluated, in pixels.
double interpolation_reach(bool multisampled, bool coarse);

// The values that a quantity may have in a fragment, given its value at each vertex.
Range interpolate(const Weights& weights, const std::array<Range, 3>& values);

// In the order in which they are drawn.
std::vector<Primitive> assemble(const Mesh& mesh, Point viewport_origin);

}  // namespace alphacts
