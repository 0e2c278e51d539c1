#include "reference/model/texture/alpha_form.h"

#include "suite/selftest/unit/range_pixels.h"

namespace alphacts {
namespace {

TEST(AlphaForm, PremultiplyingAllowsOneExtraUnitExceptAtTheEnds) {
  const PixelRow table[] = {
      {{200, 100, 7, 90}, "(69..72, 34..37, 1..4, 90)"},  // 70.6, 35.3 and 2.5
      {{255, 85, 0, 51}, "(50..52, 16..18, 0..1, 51)"},
      {{200, 100, 7, 1}, "(0..2, 0..2, 0..2, 1)"},
      {{200, 100, 7, 0}, "(0, 0, 0, 0)"},
      {{200, 100, 7, 255}, "(200, 100, 7, 255)"},
  };
  for (const PixelRow& row : table)
    EXPECT_EQ(legal_bytes(premultiply(byte_pixel(row.given), Storage{})), row.legal);
}

TEST(AlphaForm, DividingIsUndefinedWithoutAlphaOrAboveIt) {
  const PixelRow table[] = {
      {{70, 35, 2, 90}, "(197..200, 98..101, 4..7, 90)"},  // 198.3, 99.2 and 5.7
      {{90, 0, 30, 90}, "(254..255, 0..1, 84..86, 90)"},  {{200, 100, 7, 255}, "(200, 100, 7, 255)"},
      {{0, 0, 0, 0}, "(0..255, 0..255, 0..255, 0)"},      {{10, 91, 10, 90}, "(0..255, 0..255, 0..255, 90)"},
  };
  for (const PixelRow& row : table) EXPECT_EQ(legal_bytes(unpremultiply(byte_pixel(row.given))), row.legal);
}

}  // namespace
}  // namespace alphacts
