#include "reference/model/precision.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

TEST(Precision, FixedPointGivesEitherNeighbour) {
  EXPECT_EQ(to_text(kBytes.to_steps(exactly(0.5F))), "127..128");
  EXPECT_EQ(to_text(FixedPoint(1).to_steps(exactly(0.6F))), "0..1");
  EXPECT_EQ(to_text(FixedPoint(5).to_steps(exactly(0.5F))), "15..16");
}

TEST(Precision, RepresentableValuesStayExactAtEveryDepth) {
  for (const int bits : {1, 2, 4, 5, 6, 8, 10}) {
    const FixedPoint precision(bits);
    for (int step = 0; step < 1 << bits; ++step) {
      const Range steps =
          precision.to_steps(precision.round(exactly(precision.from_steps(static_cast<float>(step)))));
      ASSERT_EQ(to_text(steps), std::to_string(step)) << bits << " bits";
    }
  }
}

TEST(Precision, OnlyAFloatWithinTheSpecsAccuracyCountsAsAStep) {
  EXPECT_EQ(to_text(kBytes.to_steps(exactly(kBytes.snap(0.400009F)))), "102");
  EXPECT_EQ(to_text(kBytes.to_steps(exactly(kBytes.snap(0.40002F)))), "102..103");
}

TEST(Precision, SrgbNeighboursAreThoseOfTheEncodedValue) {
  EXPECT_EQ(to_text(Srgb8::to_steps(exactly(0.5F))), "187..188");
  for (int step = 0; step < 256; ++step) {
    const Range stored = Srgb8::round(exactly(srgb_to_linear(static_cast<float>(step) / 255)));
    ASSERT_EQ(to_text(Srgb8::to_steps(stored)), std::to_string(step));
  }
}

TEST(Precision, HalfFloatsHaveElevenBitsAndMayFlushDenormals) {
  EXPECT_EQ(HalfFloat::round(exactly(1.5F)), exactly(1.5F));
  EXPECT_EQ(to_text(HalfFloat::round(exactly(-2049))), "-2050..-2048");
  EXPECT_EQ(HalfFloat::round(exactly(0x1p-20F)).low, 0);
}

}  // namespace
}  // namespace alphacts
