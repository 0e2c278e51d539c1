#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// A source of (240, 90, 30, 153) throughout, which is (144, 54, 18, 153) when premultiplied.
std::string orange(const std::string& keys, const std::string& name = "s") {
  return R"({"source": {"name": ")" + name + R"(", "data": [240, 90, 30, 153], )" + keys + "}},";
}

std::string uploaded(const std::string& steps, bool flag, size_t index = 0) {
  const std::string store =
      R"({"pixelStorei": ["UNPACK_PREMULTIPLY_ALPHA_WEBGL", )" + std::to_string(flag) + "]},";
  return legal_after(steps + store + R"({"upload": {"texture": "t", "source": "s"}}, {"attach": "t"})",
                     kWebGl2, "readPixels", index);
}

TEST(Sources, AnImageStaysExactUntilItIsPremultiplied) {
  EXPECT_EQ(uploaded(orange(R"("from": "image")"), false), "(240, 90, 30, 153)");
  EXPECT_EQ(uploaded(orange(R"("from": "image")"), true), "(143..145, 53..55, 17..19, 153)");
}

TEST(Sources, WhatIsPaintedHasBeenPremultiplied) {
  for (const std::string kind : {"svg", "canvas", "paintedCanvas"})
    EXPECT_EQ(uploaded(orange(R"("from": ")" + kind + "\""), false), "(237..243, 87..93, 27..33, 153)")
        << kind;
}

TEST(Sources, AFrameWithoutAlphaIsOpaqueAndKeepsItsColour) {
  EXPECT_EQ(uploaded(orange(R"("from": "videoFrame", "frameFormat": "BGRX")"), true), "(240, 90, 30, 255)");
}

TEST(Sources, YCbCrMovesBlueMostAndAlphaNotAtAll) {
  // Luma may be 1.75 off. Chroma adds 2.39 to red, 1.81 to green and 3.03 to blue.
  const std::string frame = R"({"source": {"name": "s", "from": "videoFrame", "frameFormat": "I420",
                                           "data": [100, 120, 140, 255]}},)";
  EXPECT_EQ(uploaded(frame, false), "(95..105, 116..124, 135..145, 255)");
}

TEST(Sources, ABitmapKeepsItsFormWhenItIsPostedAndIgnoresTheFlag) {
  EXPECT_EQ(uploaded(orange(R"("bitmap": {"premultiplyAlpha": "none"}, "through": "transfer")"), true),
            "(240, 90, 30, 153)");
}

TEST(Sources, ACropFindsTransparentBlackBeyondTheSource) {
  const std::string cropped = orange(R"("bitmap": {"premultiplyAlpha": "none", "crop": [-1, 0, 4, 4]})");
  EXPECT_EQ(uploaded(cropped, false, 0), "(0, 0, 0, 0)");
  EXPECT_EQ(uploaded(cropped, false, 1), "(240, 90, 30, 153)");
}

TEST(Sources, ACopyKeepsWhatItsSourceHeldAtTheTime) {
  const std::string copied = orange(R"("from": "imageData")", "first") +
                             R"({"source": {"name": "s", "of": "first", "through": "clone"}},
                                {"source": {"name": "first", "from": "imageData", "data": [1, 2, 3, 4]}},)";
  EXPECT_EQ(uploaded(copied, false), "(240, 90, 30, 153)");
}

TEST(Sources, LayersLieAnImageHeightApart) {
  // Each row's red is its number. Layer 1 starts at row 1 + (1 + 1) * 2.
  EXPECT_EQ(legal_after(R"({"source": {"name": "s", "from": "imageData", "size": [1, 6],
                                       "data": [0,0,0,9, 1,0,0,9, 2,0,0,9, 3,0,0,9, 4,0,0,9, 5,0,0,9]}},
                           {"upload": {"texture": "t", "source": "s", "target": "TEXTURE_3D", "depth": 2,
                                       "rect": [0, 1, 1, 1], "imageHeight": 2, "skipImages": 1}},
                           {"attach": {"image": "t", "layer": 1}})",
                        kWebGl2),
            "(5, 0, 0, 9)");
}

TEST(Sources, WhatNoPageCouldDoIsRefused) {
  const auto refusal = [](const std::string& steps, const std::string& keys = "") {
    return error_from([&] { legal_after(steps + R"({"flush": true})", keys); });
  };
  using testing::HasSubstr;
  EXPECT_THAT(refusal(R"({"use": {"source": "s", "by": "drawImage"}},)"),
              HasSubstr("no source is called \"s\""));
  EXPECT_THAT(refusal(orange(R"("from": "blob")")), HasSubstr("a Blob needs \"bitmap\""));
  EXPECT_THAT(refusal(orange(R"("through": "transfer")")), HasSubstr("only a bitmap or frame"));
  EXPECT_THAT(refusal(orange(R"("from": "image")") + orange(R"("from": "canvas")")),
              HasSubstr("keeps its kind"));
  EXPECT_THAT(refusal(R"({"clear": [0, 0, 0, 0]},)" + orange(R"("from": "image")")),
              HasSubstr("the frame may end"));
  EXPECT_THAT(refusal(orange(R"("from": "image")"), R"("canvas": "offscreen", "worker": true,)"),
              HasSubstr("only as a bitmap or a frame"));
}

}  // namespace
}  // namespace alphacts
