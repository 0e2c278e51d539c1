#include <gtest/gtest.h>

#include <string>

#include "reference/model/prediction.h"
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
  EXPECT_EQ(to_text(last_check(steps, {Allowance::CoarseFilter}).values.at(1)), "(0, 0, 0, 19..61)");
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

}  // namespace
}  // namespace alphacts
