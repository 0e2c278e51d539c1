// A draw, primitive by primitive and pixel by pixel. It joins the stages from the rasteriser to blending.
#pragma once

#include <vector>

#include "reference/model/context/cell_budget.h"
#include "reference/model/pipeline/fragment_shader.h"
#include "reference/model/pipeline/rasterizer.h"
#include "reference/webgl/case.h"
#include "reference/webgl/dialect.h"

namespace alphacts {

// The arguments must outlive it. Everything here throws InvalidCase.
class DrawPipeline {
 public:
  DrawPipeline(const Draw& draw, const Case& test, Dialect dialect, const State& state,
               const Allowances& granted);
  DrawPipeline(const DrawPipeline&) = delete;
  DrawPipeline& operator=(const DrawPipeline&) = delete;

  // Changes the images of the bound framebuffer.
  void run(CellBudget& budget) const;
  // What each primitive that may reach `pixel` puts out for an attachment, in order.
  std::vector<RangePixel> outputs_at(Point pixel, int attachment) const;

 private:
  // The parts of a pixel whose colour a fragment may replace, and those where it may leave the old one.
  struct Division {
    std::vector<Region> written;
    std::vector<Region> kept;
  };

  Rect area_of(const Primitive& primitive) const;
  Varyings varyings_at(const Primitive& primitive, Point pixel) const;
  Varying interpolate_attribute(const Primitive& primitive, const Attribute& attribute, Point pixel) const;
  Certainty coverage(const Varyings& varyings) const;
  Division test(const Primitive& primitive, Point pixel, const Footprint& footprint, Certainty survives,
                CellBudget& budget) const;
  void write(int attachment, Point pixel, const Division& division, const RangePixel& color,
             CellBudget& budget) const;
  void draw_fragment(const Primitive& primitive, Point pixel, CellBudget& budget) const;
  // A plain draw has its one output for every attachment.
  int output_for(int attachment) const { return plain_ ? 0 : attachment; }

  bool plain_;
  Draw draw_;
  int webgl_version_;
  const State& state_;
  const FramebufferState& target_;
  const Allowances& granted_;
  double reach_;  // Of interpolation.
  Mesh mesh_;
  FragmentShader shader_;
};

}  // namespace alphacts
