#include "suite/export/reference_picture.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace alphacts {
namespace {

std::optional<ReferencePicture> picture_of_reds(std::initializer_list<Range> reds) {
  std::vector<RangePixel> pixels;
  for (const Range red : reds) pixels.push_back({red, exactly(0), exactly(0), exactly(255)});
  return reference_picture(std::array{Expectation{Image::row_of(pixels)}});
}

TEST(ReferencePicture, HasTheMiddlesAndABoundThatReachesEveryLegalValue) {
  const ReferencePicture picture = picture_of_reds({{50, 51, 53}, {99, 100, 101}, exactly(7)}).value();
  EXPECT_THAT(picture.expected.bytes(), testing::ElementsAre(51, 0, 0, 255, 100, 0, 0, 255, 7, 0, 0, 255));
  EXPECT_EQ(picture.most_difference, 2);
  EXPECT_EQ(picture.most_pixels, 2U);
  EXPECT_FALSE(picture.cover);
}

TEST(ReferencePicture, HidesWhatIsNotJudged) {
  const ReferencePicture picture = picture_of_reds({{0, 0, 255}, exactly(7)}).value();
  EXPECT_THAT(picture.cover.value().bytes(), testing::ElementsAre(128, 128, 128, 255, 0, 0, 0, 0));
  EXPECT_EQ(picture.most_difference, 0);
  EXPECT_FALSE(picture_of_reds({{0, 0, 255}}));
}

}  // namespace
}  // namespace alphacts
