#include "reference/model/context/draw_pipeline.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "reference/model/interval/precision.h"
#include "reference/model/pipeline/attributes.h"

namespace alphacts {
namespace {

Certainty both(Certainty a, Certainty b) { return std::min(a, b); }

Certainty negated(Certainty certainty) {
  if (certainty == Certainty::Maybe) return certainty;
  return certainty == Certainty::Yes ? Certainty::No : Certainty::Yes;
}

// GL does not say which samples a partial coverage reaches.
Certainty covers(Range share) {
  if (share.high <= kModelNoise) return Certainty::No;
  return share.low >= 1 - kModelNoise ? Certainty::Yes : Certainty::Maybe;
}

void add_once(std::vector<Region>& regions, const Region& region) {
  if (std::ranges::count(regions, region) == 0) regions.push_back(region);
}

// Appends the parts of `cell` that lie in `regions`.
template <class Value>
void add_parts(std::vector<Cell<Value>>& parts, const Cell<Value>& cell, const std::vector<Region>& regions) {
  for (const Region& region : regions) {
    Region part = cell.region.within(region);
    const auto is_same = [&](const Cell<Value>& known) {
      return known.region == part && known.value == cell.value;
    };
    if (!part.is_empty() && std::ranges::none_of(parts, is_same))
      parts.push_back({std::move(part), cell.value});
  }
}

Depth depth_at(const Primitive& primitive, Point pixel, double reach) {
  const Vertex& first = primitive.vertices().front();
  if (std::ranges::all_of(primitive.vertices(),
                          [&](const Vertex& vertex) { return vertex.z == first.z && vertex.w == 1; }))
    return {exactly(first.z), true};
  std::array<Range, 3> depths{};
  for (size_t i = 0; i < primitive.vertices().size(); ++i) depths[i] = exactly(primitive.vertices()[i].z);
  return {clamp01(interpolate(primitive.weights(pixel, reach, false), depths)), false};
}

}  // namespace

DrawPipeline::DrawPipeline(const Draw& draw, const Case& test, Dialect dialect, const State& state,
                           const Allowances& granted)
    : plain_(draw.is_plain()),
      draw_(in_dialect(draw, dialect)),
      webgl_version_(test.context.version),
      state_(state),
      target_(state.bound()),
      granted_(granted),
      reach_(interpolation_reach(target_.multisampled(), granted.contains(Allowance::CoarseVarying))),
      mesh_(mesh_of(draw, state.viewport_box().size())),
      shader_(draw_, state.textures, granted, test.web_only) {}

// Only triangles are cut off at the viewport. A line may stray beyond it, and points are required to fit.
Rect DrawPipeline::area_of(const Primitive& primitive) const {
  const Rect area = clip(primitive.bounds(), state_.writable_area());
  return primitive.is_line() ? area : clip(area, state_.viewport_box());
}

Varying DrawPipeline::interpolate_attribute(const Primitive& primitive, const Attribute& attribute,
                                            Point pixel) const {
  const Weights weights = primitive.weights(pixel, reach_, true);
  Varying varying{kTransparentBlack};
  for (int component = 0; component < width_of(attribute.declared); ++component) {
    std::array<Range, 3> values{};
    for (size_t i = 0; i < primitive.indices().size(); ++i) {
      values[i] =
          attribute_value(attribute, primitive.indices()[i], primitive.instance(), webgl_version_)[component];
      varying.scale[component] = greater(varying.scale[component], magnitude(values[i]));
    }
    const bool constant = std::ranges::count(std::span(values).first(primitive.indices().size()),
                                             values[0]) == std::ssize(primitive.indices());
    varying.value[component] = constant ? values[0] : interpolate(weights, values);
  }
  return varying;
}

Varyings DrawPipeline::varyings_at(const Primitive& primitive, Point pixel) const {
  return [this, &primitive, pixel](const std::string& name, Point offset) {
    const Point at{pixel.x + offset.x, pixel.y + offset.y};
    const auto attribute = std::ranges::find(draw_.attributes, name, &Attribute::name);
    if (attribute != draw_.attributes.end()) return interpolate_attribute(primitive, *attribute, at);

    // Section 3.3 allows any place in a multisampled pixel, and for points llvmpipe takes its very corner.
    const bool anywhere = target_.multisampled() && name == "gl_PointCoord";
    const auto reach = static_cast<float>(anywhere ? 0.5 : reach_);
    const auto centre = [&](int coordinate) {
      return widen(exactly(static_cast<float>(coordinate) + 0.5F), reach);
    };
    Range x = centre(at.x);
    Range y = centre(at.y);
    if (name == "gl_PointCoord") {
      const Vertex& point = primitive.vertices().front();
      x = (x - exactly(point.x)) * exactly(1 / mesh_.point_size) + exactly(0.5F);
      y = (exactly(point.y) - y) * exactly(1 / mesh_.point_size) + exactly(0.5F);
    }
    return Varying{{x, y, exactly(0), exactly(0)}, {magnitude(x), magnitude(y)}};
  };
}

Certainty DrawPipeline::coverage(const Varyings& varyings) const {
  if (!target_.multisampled()) return Certainty::Yes;
  const Certainty by_value = covers(exactly(state_.coverage_fraction()));
  if (!state_.alpha_to_coverage) return by_value;
  return both(by_value,
              shader_.has_output(0) ? covers(shader_.output(0, varyings, {})[kAlpha]) : Certainty::Maybe);
}

DrawPipeline::Division DrawPipeline::test(const Primitive& primitive, Point pixel, const Footprint& footprint,
                                          Certainty survives, CellBudget& budget) const {
  Division division{{}, footprint.missed};
  if (survives == Certainty::Maybe) division.kept = {Region{}};
  if (!state_.tests_depth_or_stencil()) {
    division.written = {footprint.covered};
    return division;
  }

  DepthStencilBuffer& buffer = *target_.depth_stencil;
  DepthStencilState tests = state_.tests;
  tests.depth_test = tests.depth_test && buffer.has_depth();
  tests.stencil_test = tests.stencil_test && buffer.has_stencil();
  const Depth depth = depth_at(primitive, pixel, reach_);
  const size_t index = index_of(pixel, target_.size);
  const std::vector<Region> untested = division.kept;
  DepthStencilCells updated;
  for (const auto& cell : buffer.cells_at(index)) {
    budget.charge(1 + untested.size());
    add_parts(updated, cell, untested);
    const Region tested = cell.region.within(footprint.covered);
    if (tested.is_empty()) continue;
    for (const TestOutcome& outcome : test_sample(cell.value, depth, tests)) {
      add_parts(updated, {tested, outcome.stored}, {Region{}});
      add_once(outcome.passed ? division.written : division.kept, tested);
    }
  }
  buffer.set_cells(index, std::move(updated));
  return division;
}

void DrawPipeline::write(int attachment, Point pixel, const Division& division, const RangePixel& color,
                         CellBudget& budget) const {
  Surface& surface = target_.surface(attachment);
  const size_t index = index_of(pixel, target_.size);
  ColorCells cells;
  ColorCells written;
  for (const auto& cell : surface.cells_at(index)) {
    budget.charge(division.kept.size() + division.written.size());
    add_parts(cells, cell, division.kept);
    add_parts(written, cell, division.kept.empty() ? std::vector<Region>(1) : division.written);
  }
  if (written.empty()) return;

  std::vector<RangePixel> old;
  for (const auto& cell : written) old.push_back(cell.value);
  const Image results =
      write_pairwise(surface.storage, old, std::vector(old.size(), color),
                     state_.blend_inputs(draw_, surface.storage, granted_), state_.buffers[attachment]);
  for (size_t i = 0; i < written.size(); ++i) cells.push_back({written[i].region, results.at(i)});
  surface.set_cells(index, std::move(cells));
}

void DrawPipeline::draw_fragment(const Primitive& primitive, Point pixel, CellBudget& budget) const {
  const std::optional<Footprint> footprint = primitive.footprint(pixel, target_.multisampled());
  if (!footprint) return;
  const Varyings varyings = varyings_at(primitive, pixel);
  Certainty survives =
      both(footprint->certain ? Certainty::Yes : Certainty::Maybe, negated(shader_.discards(varyings)));
  if (survives != Certainty::No) survives = both(survives, coverage(varyings));
  if (survives == Certainty::No) return;

  const Division division = test(primitive, pixel, *footprint, survives, budget);
  if (division.written.empty()) return;
  for (const int attachment : state_.written_attachments()) {
    if (shader_.has_output(output_for(attachment)))
      write(attachment, pixel, division,
            shader_.output(output_for(attachment), varyings, target_.surface(attachment).storage), budget);
  }
}

void DrawPipeline::run(CellBudget& budget) const {
  for (const Primitive& primitive : assemble(mesh_, state_.viewport_box().origin()))
    for_each_pixel(area_of(primitive), [&](Point pixel) { draw_fragment(primitive, pixel, budget); });
}

std::vector<RangePixel> DrawPipeline::outputs_at(Point pixel, int attachment) const {
  std::vector<RangePixel> outputs;
  for (const Primitive& primitive : assemble(mesh_, state_.viewport_box().origin())) {
    if (!has_pixel(area_of(primitive), pixel) || !primitive.footprint(pixel, target_.multisampled()))
      continue;
    const Varyings varyings = varyings_at(primitive, pixel);
    if (shader_.has_output(output_for(attachment)) && shader_.discards(varyings) != Certainty::Yes)
      outputs.push_back(
          shader_.output(output_for(attachment), varyings, target_.surface(attachment).storage));
  }
  return outputs;
}

}  // namespace alphacts
