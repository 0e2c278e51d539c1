#include "reference/model/interval/precision.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

TEST(Precision, FixedPointGivesEitherNeighbour) {
  EXPECT_EQ(to_text(kBytes.to_units(exactly(0.5F))), "127..128");
  EXPECT_EQ(to_text(FixedPoint(1).to_units(exactly(0.6F))), "0..1");
  EXPECT_EQ(to_text(FixedPoint(5).to_units(exactly(0.5F))), "15..16");
}

TEST(Precision, RepresentableValuesStayExactAtEveryDepth) {
  for (const int bits : {1, 2, 4, 5, 6, 8, 10}) {
    const FixedPoint precision(bits);
    for (int code = 0; code < 1 << bits; ++code) {
      const Range units =
          precision.to_units(precision.round(exactly(precision.from_units(static_cast<float>(code)))));
      ASSERT_EQ(to_text(units), std::to_string(code)) << bits << " bits";
    }
  }
}

TEST(Precision, OnlyAFloatWithinTheSpecsAccuracyCountsAsRepresentable) {
  EXPECT_EQ(to_text(kBytes.to_units(exactly(kBytes.snap(0.400009F)))), "102");
  EXPECT_EQ(to_text(kBytes.to_units(exactly(kBytes.snap(0.40002F)))), "102..103");
}

TEST(Precision, SrgbNeighboursAreThoseOfTheEncodedValue) {
  EXPECT_EQ(to_text(Srgb8::to_units(exactly(0.5F))), "187..188");
  for (int code = 0; code < 256; ++code) {
    const Range stored = Srgb8::round(exactly(srgb_to_linear(static_cast<float>(code) / 255)));
    ASSERT_EQ(to_text(Srgb8::to_units(stored)), std::to_string(code));
  }
}

TEST(Precision, HalfFloatsHaveElevenBitsAndMayFlushDenormals) {
  EXPECT_EQ(HalfFloat::round(exactly(1.5F)), exactly(1.5F));
  EXPECT_EQ(to_text(HalfFloat::round(exactly(-2049))), "-2050..-2048");
  EXPECT_EQ(HalfFloat::round(exactly(0x1p-20F)).low, 0);
}

}  // namespace
}  // namespace alphacts
