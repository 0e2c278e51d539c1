#include "reference/webgl/row_layout.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <vector>

namespace alphacts {

TEST(RowLayout, PadsRowsAndSkipsIntoThem) {
  Pixels picture({1, 2}, {PixelFormat::LuminanceAlpha});
  std::ranges::copy(std::array{1, 2, 3, 4}, picture.bytes().begin());
  const RowLayout layout{.alignment = 8, .row_length = 3, .skip_pixels = 1, .skip_rows = 1};
  const Pixels array = spread_rows(picture, layout, 9);
  EXPECT_THAT(std::vector(array.bytes().begin(), array.bytes().end()),
              testing::ElementsAre(9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 1, 2, 9, 9, 9, 9, 9, 9, 3, 4));
  EXPECT_EQ(gather_rows(array.bytes(), picture.size(), picture.transfer(), layout), picture);
}

TEST(RowLayout, AnAlignmentBelowTheElementsSizeAddsNothing) {
  EXPECT_EQ(place_rows({1, 2}, {PixelFormat::Rgb, PixelType::Float}, {.alignment = 2}).stride, 3);
  EXPECT_EQ(place_rows({1, 2}, {PixelFormat::Rgb, PixelType::Float}, {.alignment = 8}).stride, 4);
}

}  // namespace alphacts
