#include <gtest/gtest.h>

#include <string>

#include "reference/model/context/prediction.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

Expectation last_check(const std::string& steps, const Allowances& granted = {}) {
  const Case test = case_of(steps + R"(, {"check": {"via": "readPixels"}})",
                            R"("context": {"version": 2}, "size": [4, 1],)");
  return predict_allowing(test, granted).checks.rbegin()->second;
}

std::string allowed_with_dither(const std::string& steps) {
  return to_text(last_check(steps, {Allowance::Dither}).values.at(0));
}

const std::string kDither = R"({"enable": "DITHER"},)";
const std::string kClear = R"({"clear": [0.2, 0.5, 0, 1]})";

TEST(Allowances, DitherGivesOneUnitToWhatItWritesWhileItIsOn) {
  EXPECT_EQ(allowed_with_dither(kClear), "(51, 127..128, 0, 255)");
  EXPECT_EQ(allowed_with_dither(kDither + kClear), "(50..52, 126..129, 0..1, 254..255)");
  EXPECT_EQ(allowed_with_dither(kDither + R"({"colorMask": [1, 0, 0, 0]},)" + kClear), "(50..52, 0, 0, 0)");
  EXPECT_EQ(allowed_with_dither(R"({"framebuffer": {"name": "f", "format": "RGB10_A2"}},)" + kDither +
                                R"({"clear": [1, 1, 1, 1]})"),
            "(1022..1023, 1022..1023, 1022..1023, 3)");
}

TEST(Allowances, DitheredBlendsMayNotDriftFurtherWithEachDraw) {
  std::string steps = kClear + "," + kDither + R"({"enable": "BLEND"}, {"blendFunc": ["ZERO", "ONE"]})";
  for (int draw = 0; draw < 5; ++draw) steps += R"(, {"draw": {"color": [0, 0, 0, 0]}})";
  EXPECT_EQ(allowed_with_dither(steps), "(50..52, 126..129, 0..1, 254..255)");
}

TEST(Allowances, CoarseWeightsStillTellLinearFromNearest) {
  const std::string steps =
      R"({"upload": {"texture": "t", "size": [2, 1], "format": "ALPHA", "data": [0, 160], "filter": "LINEAR"}},
                               {"draw": {"texture": "t"}})";
  EXPECT_EQ(to_text(last_check(steps).values.at(1)), "(0, 0, 0, 37..43)");
  EXPECT_EQ(to_text(last_check(steps, {Allowance::CoarseFilter}).values.at(1)), "(0, 0, 0, 16..64)");
}

TEST(Allowances, EachAppliesOnlyAfterAStepThatItBearsOn) {
  const auto after_blend_on = [](const std::string& format, const std::string& then = "") {
    return last_check(R"({"framebuffer": {"name": "f", "format": ")" + format +
                      R"("}}, {"enable": "BLEND"}, {"draw": {"color": "red"}})" + then)
        .applicable;
  };
  EXPECT_EQ(after_blend_on("RGBA8"), Allowances{});
  EXPECT_EQ(after_blend_on("RGBA4"), Allowances{Allowance::DeepTile});
  EXPECT_EQ(after_blend_on("RGBA4", R"(, {"bind": "canvas"})"), Allowances{});
  EXPECT_EQ(last_check(kClear + "," + R"({"enable": "DITHER"})").applicable, Allowances{});
  EXPECT_EQ(last_check(kDither + kClear).applicable, Allowances{Allowance::Dither});
}

// One pixel's range by the letter, and then with an allowance, which must apply.
std::string widened(const std::string& steps, Allowance allowance, size_t pixel = 0) {
  const std::string plain = R"({"framebuffer": {"name": "plain"}},)" + steps;
  EXPECT_TRUE(last_check(plain).applicable.contains(allowance));
  return to_text(last_check(plain).values.at(pixel)) + " to " +
         to_text(last_check(plain, {allowance}).values.at(pixel));
}

TEST(Allowances, ANearestFilterMayTakeTheTexelThatIsASixteenthAway) {
  EXPECT_EQ(widened(R"x({"upload": {"texture": "t", "size": [2, 1], "format": "ALPHA", "data": [0, 160]}},
                        {"draw": {"samplers": {"s": "t"}, "shader": {"outputs": "texture(s, vec2(0.48))"}}})x",
                    Allowance::CoarseFilter),
            "(0, 0, 0, 0) to (0, 0, 0, 0..160)");
}

TEST(Allowances, CoarseSrgbLeavesAlphaExact) {
  EXPECT_EQ(widened(R"({"upload": {"texture": "t", "size": [1, 1], "internalFormat": "SRGB8_ALPHA8",
                                   "data": [188, 188, 188, 99]}}, {"draw": {"texture": "t"}})",
                    Allowance::CoarseSrgb),
            "(128..129, 128..129, 128..129, 99) to (127..130, 127..130, 127..130, 99)");
}

TEST(Allowances, ACoarseVaryingIsASixteenthOfAPixelOff) {
  EXPECT_EQ(
      widened(R"x({"draw": {"shader": {"outputs": "vec4(0, 0, 0, uv.x)"}}})x", Allowance::CoarseVarying),
      "(0, 0, 0, 30..33) to (0, 0, 0, 27..36)");
}

TEST(Allowances, CoarseLowpHasSevenBits) {
  EXPECT_EQ(widened(R"x({"draw": {"shader": {"outputs": "vec4(0, 0, 0, 0.4)", "precision": "lowp"}}})x",
                    Allowance::CoarseArithmetic),
            "(0, 0, 0, 101..103) to (0, 0, 0, 101..104)");
}

// 0.4 is 12.4 of 31, and 12/31 of green's 63 is 24.4.
TEST(Allowances, ACoarseConstantWidensOnlyTheGreenOfRgb565) {
  EXPECT_EQ(widened(R"({"framebuffer": {"name": "f", "format": "RGB565"}}, {"enable": "BLEND"},
                       {"blendColor": [0, 0, 0, 0.4]}, {"blendFunc": ["CONSTANT_ALPHA", "ZERO"]},
                       {"draw": {"color": "white"}})",
                    Allowance::CoarseConstant),
            "(98..107, 101..106, 98..107, 255) to (98..107, 97..110, 98..107, 255)");
}

TEST(Allowances, OneThatWouldLeaveAResultUndefinedIsNotGranted) {
  const std::string steps = R"x({"draw": {"shader": {"outputs": "vec4(0.001 / (uv.x - 0.115))"}}})x";
  EXPECT_EQ(widened(steps, Allowance::CoarseVarying),
            "(18..42, 18..42, 18..42, 18..42) to (18..42, 18..42, 18..42, 18..42)");
  EXPECT_EQ(to_text(last_check(R"({"framebuffer": {"name": "f"}},)" + kDither + steps,
                               {Allowance::CoarseVarying, Allowance::Dither})
                        .values.at(0)),
            "(17..43, 17..43, 17..43, 17..43)");
}

TEST(Allowances, AnSrgbResolveAddsToTheLinearOnes) {
  const auto mixes = [](const Allowances& granted) {
    return last_check(R"({"draw": {"color": "white", "rect": [0, 0, 0.5, 1]}})", granted).alternatives_at(0);
  };
  const std::vector<RangePixel> both = mixes({Allowance::SrgbResolve});
  EXPECT_GT(both.size(), mixes({}).size());
  EXPECT_THAT(both, testing::IsSupersetOf(mixes({})));
}

}  // namespace
}  // namespace alphacts
