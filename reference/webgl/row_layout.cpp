#include "reference/webgl/row_layout.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace alphacts {
namespace {

// Calls copy(offset in the picture, offset in the array, length) for each row, all in bytes.
template <class Copy>
void for_each_placed_row(Size size, Transfer transfer, const RowLayout& layout, Copy copy) {
  const RowPlacement rows = place_rows(size, transfer, layout);
  const size_t element = bytes_per_element(transfer.type);
  const size_t length = element * elements_per_texel(transfer) * size.width;
  for (int y = 0; y < size.height; ++y) copy(y * length, (rows.first + y * rows.stride) * element, length);
}

}  // namespace

RowPlacement place_rows(Size size, Transfer transfer, const RowLayout& layout) {
  const size_t per_texel = elements_per_texel(transfer);
  const size_t aligned_to = std::max(layout.alignment / bytes_per_element(transfer.type), 1);
  const size_t row = per_texel * (layout.row_length > 0 ? layout.row_length : size.width);
  const size_t stride = (row + aligned_to - 1) / aligned_to * aligned_to;
  const size_t first = layout.skip_rows * stride + layout.skip_pixels * per_texel;
  return {first, stride, first + (size.height - 1) * stride + per_texel * size.width};
}

Pixels spread_rows(const Pixels& picture, const RowLayout& layout, uint8_t filler) {
  Pixels array =
      Pixels::array_of(picture.transfer().type, place_rows(picture.size(), picture.transfer(), layout).total);
  std::ranges::fill(array.bytes(), filler);
  for_each_placed_row(picture.size(), picture.transfer(), layout,
                      [&](size_t in_picture, size_t in_array, size_t length) {
                        std::memcpy(&array.bytes()[in_array], &picture.bytes()[in_picture], length);
                      });
  return array;
}

Pixels gather_rows(std::span<const uint8_t> array, Size size, Transfer transfer, const RowLayout& layout) {
  Pixels picture(size, transfer);
  for_each_placed_row(size, transfer, layout, [&](size_t in_picture, size_t in_array, size_t length) {
    std::memcpy(&picture.bytes()[in_picture], &array[in_array], length);
  });
  return picture;
}

}  // namespace alphacts
