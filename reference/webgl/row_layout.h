// How the pixel storage parameters spread a picture over a typed array: GL ES 3.0 sections 3.7.2 and 4.3.2.
#pragma once

#include <cstdint>
#include <span>

#include "reference/webgl/pixels.h"

namespace alphacts {

// The UNPACK_ or PACK_ parameters of one call.
struct RowLayout {
  int alignment = 1;
  int row_length = 0;  // 0 for the picture's width.
  int skip_pixels = 0;
  int skip_rows = 0;

  bool operator==(const RowLayout&) const = default;
};

// Where the rows lie, counted in elements of the array.
struct RowPlacement {
  size_t first = 0;
  size_t stride = 0;
  size_t total = 0;  // The last row has no padding.
};

RowPlacement place_rows(Size size, Transfer transfer, const RowLayout& layout);

// The array that holds `picture`. Every byte of its padding is `filler`.
Pixels spread_rows(const Pixels& picture, const RowLayout& layout, uint8_t filler);
// The reverse. `array` must have the length that place_rows() gives.
Pixels gather_rows(std::span<const uint8_t> array, Size size, Transfer transfer, const RowLayout& layout);

}  // namespace alphacts
