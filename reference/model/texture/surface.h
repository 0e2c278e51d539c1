// Stored pixels, and the conversions into and out of storage.
#pragma once

#include <map>
#include <vector>

#include "reference/model/interval/image.h"
#include "reference/model/interval/region.h"
#include "reference/webgl/step.h"

namespace alphacts {

using ColorCells = std::vector<Cell<RangePixel>>;

// A texture level or a colour attachment. The image holds what sampling it gives: linear values, with the
// channels that the format lacks filled in as (0, 0, 0, 1).
struct Surface {
  Storage storage;
  Image image;

  // By index, for the pixels that an edge or an uncertain test has divided. A sample holds all four channels
  // of one cell, which says more than the ranges in `image`, although those cover every cell.
  std::map<size_t, ColorCells> cells;

  // Storage that was made without data.
  static Surface zeroed(const Storage& storage, Size size);

  // A pixel that is not divided has one cell.
  ColorCells cells_at(size_t index) const;
  void set_cells(size_t index, ColorCells divided);
  // Makes the pixels of `area` undivided, with the ranges that they have.
  void merge_cells(Rect area);
  void paste(Point origin, const Image& patch);
};

// The exact values of client pixels, as RGBA. Nothing is decoded from sRGB.
Image image_of(const Pixels& pixels);

// Converts linear values: luminance takes red, and channels that the format lacks are dropped.
Surface convert(const Image& image, const Storage& storage);

// Like convert(), but for an upload: if the format is sRGB, the given values are already sRGB-encoded.
Surface convert_upload(const Image& image, const Storage& storage);

// The same values, and one unit more on each side of them.
Image one_unit_wider(const Image& image, const Storage& storage);

// A colour argument of a WebGL call, before it is written to `storage`. For a fixed-point format it is
// clamped and snapped (see FixedPoint::snap), but not yet rounded.
RangePixel incoming_color(const Color& color, const Storage& storage);
// The same for what a shader has computed.
RangePixel incoming_color(RangePixel color, const Storage& storage);

// Whether two pixels have the same bounds, apart from the model's own float error.
bool is_alike(const RangePixel& a, const RangePixel& b);

}  // namespace alphacts
