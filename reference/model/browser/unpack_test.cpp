#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string sampled(const std::string& upload, bool premultiply = false) {
  return legal_after(R"({"pixelStorei": ["UNPACK_PREMULTIPLY_ALPHA_WEBGL", )" +
                     std::to_string(static_cast<int>(premultiply)) +
                     R"(]}, {"upload": {"texture": "t", "size": [1, 1], )" + upload +
                     R"(}}, {"draw": {"texture": "t"}})");
}

TEST(Unpack, MissingChannelsAreFilledIn) {
  EXPECT_EQ(sampled(R"("format": "ALPHA", "data": [7])"), "(0, 0, 0, 7)");
  EXPECT_EQ(sampled(R"("format": "LUMINANCE", "data": [7])"), "(7, 7, 7, 255)");
  EXPECT_EQ(sampled(R"("format": "LUMINANCE_ALPHA", "data": [7, 9])"), "(7, 7, 7, 9)");
  EXPECT_EQ(sampled(R"("format": "RGB", "data": [1, 2, 3])"), "(1, 2, 3, 255)");
}

TEST(Unpack, AlphaIsTheLowestFieldOfAPackedType) {
  EXPECT_EQ(sampled(R"("type": "UNSIGNED_SHORT_4_4_4_4", "data": [4660])"), "(17, 34, 51, 68)");    // 0x1234
  EXPECT_EQ(sampled(R"("type": "UNSIGNED_SHORT_5_5_5_1", "data": [63490])"), "(255, 0, 8..9, 0)");  // 0xF802
  EXPECT_EQ(sampled(R"("format": "RGB", "type": "UNSIGNED_SHORT_5_6_5", "data": [1024])"),
            "(0, 129..130, 0, 255)");
}

TEST(Unpack, TheFlagMultipliesWithOneUnitToSpareExceptAtTheEnds) {
  EXPECT_EQ(sampled(R"("data": [255, 128, 0, 128])", true), "(127..129, 63..66, 0..1, 128)");
  EXPECT_EQ(sampled(R"("data": [255, 128, 9, 0])", true), "(0, 0, 0, 0)");
  EXPECT_EQ(sampled(R"("data": [255, 128, 9, 255])", true), "(255, 128, 9, 255)");
}

TEST(Unpack, TheSourcesAlphaCountsEvenIfTheTextureHasNone) {
  EXPECT_EQ(sampled(R"("from": "image", "format": "RGB", "data": [255, 128, 9, 0])", true), "(0, 0, 0, 255)");
  EXPECT_EQ(sampled(R"("from": "image", "format": "LUMINANCE", "data": [200, 128, 9, 0])"),
            "(200, 200, 200, 255)");
}

TEST(Unpack, AnImageIsLosslessAndA2dCanvasIsNot) {
  EXPECT_EQ(sampled(R"("from": "image", "data": [255, 128, 128, 0])"), "(255, 128, 128, 0)");
  // 130 * 51 / 255 is 26, stored as 25 to 27, and each stored unit is five when divided.
  EXPECT_EQ(sampled(R"("from": "canvas", "data": [255, 130, 0, 51])"), "(249..255, 124..136, 0..6, 51)");
}

TEST(Unpack, AWebGlCanvasIsConvertedOnlyIfItsFormDiffers) {
  EXPECT_EQ(sampled(R"("from": "webgl", "data": [51, 17, 0, 51])", true), "(51, 17, 0, 51)");
  EXPECT_EQ(sampled(R"("from": "webgl", "data": [51, 17, 0, 51])"), "(254..255, 84..86, 0..1, 51)");
  EXPECT_EQ(sampled(R"("from": "webgl", "context": {"premultipliedAlpha": false}, "data": [200, 17, 0, 1])"),
            "(200, 17, 0, 1)");
  EXPECT_EQ(sampled(R"("from": "webgl", "context": {"alpha": false}, "data": [200, 17, 0, 1])", true),
            "(200, 17, 0, 255)");
}

TEST(Unpack, ABitmapIgnoresTheFlag) {
  EXPECT_EQ(
      sampled(R"("from": "image", "bitmap": {"premultiplyAlpha": "none"}, "data": [255, 128, 0, 128])", true),
      "(255, 128, 0, 128)");
  EXPECT_EQ(sampled(R"("from": "image", "bitmap": {}, "data": [255, 0, 0, 0])"), "(0..255, 0, 0, 0)");
}

TEST(Unpack, FlipYPutsTheLastRowFirst) {
  EXPECT_EQ(
      legal_after(
          R"({"pixelStorei": ["UNPACK_FLIP_Y_WEBGL", true]}, {"upload": {"texture": "t", "size": [1, 2], "format": "ALPHA", "data": [1, 2]}},
                           {"draw": {"texture": "t"}})"),
      "(0, 0, 0, 2)");
}

TEST(Sampling, ANarrowTexelMayPassThroughAByteOnItsWayToADeeperTarget) {
  // 227 may become 28/31, which is 924 of 1023, but 927 if it is kept as the byte 231.
  EXPECT_EQ(
      legal_after(
          R"({"upload": {"texture": "t", "from": "imageData", "size": [1, 1], "format": "RGB", "type": "UNSIGNED_SHORT_5_6_5", "data": [227, 0, 0, 255]}},
                           {"framebuffer": {"name": "f", "format": "RGB10_A2"}}, {"draw": {"texture": "t"}})",
          R"("context": {"version": 2},)"),
      "(890..928, 0, 0, 3)");
}

TEST(Sampling, LinearStaysAmongTheTexelsThatItMixes) {
  EXPECT_EQ(
      legal_after(
          R"({"upload": {"texture": "t", "size": [2, 1], "filter": "LINEAR", "data": [255, 0, 9, 255, 0, 0, 9, 0]}},
                           {"draw": {"texture": "t"}})",
          R"("size": [1, 1],)"),
      "(124..131, 0, 9, 124..131)");
}

}  // namespace
}  // namespace alphacts
