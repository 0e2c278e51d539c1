#include "reference/model/pipeline/rasterizer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "reference/model/invalid_case.h"

namespace alphacts {
namespace {

// GL ES promises four subpixel bits, so an edge this close to a pixel's centre may pass on either side of it.
constexpr double kSubpixel = 1.0 / 16;
// The diamond-exit rule picks pixels within half a pixel of a line, and section 3.5.1 lets them be one
// further off.
constexpr double kLineReach = 1.5 + kSubpixel;

Position position_of(const Vertex& vertex) { return {vertex.x, vertex.y}; }
Position centre_of(Point pixel) { return {pixel.x + 0.5, pixel.y + 0.5}; }

// The positions in the mesh's sequence of vertices that make up each primitive.
std::vector<std::vector<int>> groups_of(DrawMode mode, int count) {
  std::vector<std::vector<int>> groups;
  for (int last = 0; last < count; ++last) {
    switch (mode) {
      case DrawMode::Points: groups.push_back({last}); break;
      case DrawMode::Lines:
        if (last % 2 == 1) groups.push_back({last - 1, last});
        break;
      case DrawMode::LineLoop:
      case DrawMode::LineStrip:
        if (last >= 1) groups.push_back({last - 1, last});
        break;
      case DrawMode::Triangles:
        if (last % 3 == 2) groups.push_back({last - 2, last - 1, last});
        break;
      case DrawMode::TriangleStrip:
        if (last >= 2) groups.push_back({last - 2, last - 1, last});
        break;
      case DrawMode::TriangleFan:
        if (last >= 2) groups.push_back({0, last - 1, last});
        break;
    }
  }
  if (mode == DrawMode::LineLoop && count >= 2) groups.push_back({count - 1, 0});
  return groups;
}

}  // namespace

Primitive::Primitive(std::vector<Vertex> vertices, std::vector<int> indices, int instance, float point_size)
    : vertices_(std::move(vertices)), indices_(std::move(indices)), instance_(instance) {
  if (vertices_.size() == 1) {
    const auto [x, y] = position_of(vertices_[0]);
    const double half = point_size / 2;
    outline_ = {{x - half, y - half}, {x + half, y - half}, {x + half, y + half}, {x - half, y + half}};
  } else if (vertices_.size() == 3) {
    std::ranges::transform(vertices_, std::back_inserter(outline_), position_of);
    const double turn = HalfPlane::left_of(outline_[0], outline_[1]).at(outline_[2]);
    if (turn < 0) std::ranges::reverse(outline_);
    if (turn == 0) outline_.clear();
  }
}

Rect Primitive::bounds() const {
  const std::vector<Position> corners =
      is_line() ? std::vector{position_of(vertices_[0]), position_of(vertices_[1])} : outline_;
  if (corners.empty()) return {};
  const auto [left, right] = std::ranges::minmax(corners, {}, &Position::x);
  const auto [bottom, top] = std::ranges::minmax(corners, {}, &Position::y);
  const Point from{static_cast<int>(std::floor(left.x)), static_cast<int>(std::floor(bottom.y))};
  const Rect box{
      from, {static_cast<int>(std::ceil(right.x)) - from.x, static_cast<int>(std::ceil(top.y)) - from.y}};
  return is_line() ? grown(box, static_cast<int>(std::ceil(kLineReach))) : box;
}

// Whether the line passes through the square of kLineReach around `at`.
bool Primitive::is_near_line(Position at) const {
  const Position from = position_of(vertices_[0]);
  const Position to = position_of(vertices_[1]);
  const auto is_between = [](double value, double a, double b) {
    return value >= std::min(a, b) - kLineReach && value <= std::max(a, b) + kLineReach;
  };
  const HalfPlane side = HalfPlane::left_of(from, to);
  return is_between(at.x, from.x, to.x) && is_between(at.y, from.y, to.y) &&
         std::abs(side.at(at)) <= kLineReach * (std::abs(side.a) + std::abs(side.b));
}

std::optional<Footprint> Primitive::footprint(Point pixel, bool multisampled) const {
  const Position centre = centre_of(pixel);
  if (is_line()) return is_near_line(centre) ? std::optional(Footprint{.certain = false}) : std::nullopt;
  if (outline_.empty()) return {};

  // GL does not say where samples lie, so the unit square stands for the whole of a multisampled pixel. For
  // any other it stands for the surroundings of the centre.
  const double side = multisampled ? 1 : 2 * kSubpixel;
  const auto in_square = [&](Position at) {
    return Position{(at.x - centre.x) / side + 0.5, (at.y - centre.y) / side + 0.5};
  };
  Footprint footprint;
  for (size_t i = 0; i < outline_.size(); ++i) {
    const HalfPlane inside =
        HalfPlane::left_of(in_square(outline_[i]), in_square(outline_[(i + 1) % outline_.size()]));
    Region outside = footprint.covered.within(inside.opposite());
    if (outside.is_empty()) continue;
    footprint.missed.push_back(std::move(outside));
    footprint.covered = footprint.covered.within(inside);
    if (footprint.covered.is_empty()) return {};
  }
  return footprint;
}

std::array<double, 3> Primitive::linear_weights(Position at) const {
  if (vertices_.size() == 1) return {1, 0, 0};
  const Position a = position_of(vertices_[0]);
  const Position b = position_of(vertices_[1]);
  if (is_line()) {
    const double squared_length = std::pow(b.x - a.x, 2) + std::pow(b.y - a.y, 2);
    const double along =
        squared_length == 0 ? 0 : ((at.x - a.x) * (b.x - a.x) + (at.y - a.y) * (b.y - a.y)) / squared_length;
    return {1 - along, along, 0};
  }
  const Position c = position_of(vertices_[2]);
  const double whole = HalfPlane::left_of(a, b).at(c);
  return {HalfPlane::left_of(b, c).at(at) / whole, HalfPlane::left_of(c, a).at(at) / whole,
          HalfPlane::left_of(a, b).at(at) / whole};
}

Weights Primitive::weights(Point pixel, double reach, bool perspective) const {
  const auto [x, y] = centre_of(pixel);
  if (is_line()) reach = kLineReach;
  Weights all{linear_weights({x, y}), linear_weights({x - reach, y - reach}),
              linear_weights({x + reach, y - reach}), linear_weights({x - reach, y + reach}),
              linear_weights({x + reach, y + reach})};
  // Beyond the end of a line, a driver may go on or stop at the last vertex.
  if (is_line()) all[0] = {std::clamp(all[0][0], 0.0, 1.0), std::clamp(all[0][1], 0.0, 1.0), 0};
  if (!perspective) return all;

  for (auto& at_one_place : all) {
    double sum = 0;
    for (size_t i = 0; i < vertices_.size(); ++i) {
      at_one_place[i] /= vertices_[i].w;
      sum += at_one_place[i];
    }
    if (sum < 1e-3)
      throw InvalidCase("w changes so quickly across a primitive that its attributes have no bounds");
    for (double& weight : at_one_place) weight /= sum;
  }
  return all;
}

// Section 3.6.3 lets a multisampled fragment be evaluated anywhere in its pixel, and the usual sample
// patterns stay a subpixel away from its border. For other fragments, no precision is specified.
double interpolation_reach(bool multisampled, bool coarse) {
  if (multisampled) return 0.5 - kSubpixel;
  return coarse ? kSubpixel : 1.0 / 64;
}

Range interpolate(const Weights& weights, const std::array<Range, 3>& values) {
  const auto value_at = [&](const std::array<double, 3>& place) {
    double low = 0;
    double ideal = 0;
    double high = 0;
    for (size_t i = 0; i < values.size(); ++i) {
      low += place[i] * (place[i] < 0 ? values[i].high : values[i].low);
      ideal += place[i] * values[i].ideal;
      high += place[i] * (place[i] < 0 ? values[i].low : values[i].high);
    }
    return Range{static_cast<float>(low), static_cast<float>(ideal), static_cast<float>(high)};
  };
  Range result = value_at(weights[0]);
  for (const auto& place : weights) result = either(result, value_at(place));
  return result;
}

std::vector<Primitive> assemble(const Mesh& mesh, Point viewport_origin) {
  const auto groups = groups_of(
      mesh.mode, static_cast<int>(mesh.indices.empty() ? mesh.vertices.size() : mesh.indices.size()));
  std::vector<Primitive> primitives;
  for (size_t instance = 0; instance < std::max<size_t>(mesh.instances.size(), 1); ++instance) {
    const auto [right, up] = mesh.instances.empty() ? std::array<float, 2>{} : mesh.instances[instance];
    for (std::vector<int> indices : groups) {
      std::vector<Vertex> vertices;
      for (int& index : indices) {
        if (!mesh.indices.empty()) index = mesh.indices[index];
        Vertex& vertex = vertices.emplace_back(mesh.vertices[index]);
        vertex.x += right + static_cast<float>(viewport_origin.x);
        vertex.y += up + static_cast<float>(viewport_origin.y);
      }
      primitives.emplace_back(std::move(vertices), std::move(indices), static_cast<int>(instance),
                              mesh.point_size);
    }
  }
  return primitives;
}

}  // namespace alphacts
