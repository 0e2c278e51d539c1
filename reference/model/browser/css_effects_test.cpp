#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

constexpr const char* kRed = "(255, 0, 0, 255)";
constexpr const char* kOpen = "(0..255, 0..255, 0..255, 255)";

// Pixel `index` of an opaque 16 by 16 canvas over black. It is blue, with red in its bottom left pixel.
std::string styled(const std::string& style, size_t index) {
  return legal_after(R"({"clear": [0, 0, 1, 1]}, {"enable": "SCISSOR_TEST"}, {"scissor": [0, 0, 1, 1]},
                        {"clear": [1, 0, 0, 1]})",
                     R"("size": [16, 16], "context": {"alpha": false}, "background": ["black", "transparent"],
                        "style": {)" +
                         style + "},",
                     "page", index);
}

TEST(CssEffects, TurnsAreClockwise) {
  EXPECT_EQ(styled(R"("transform": "rotate90")", 15 * 16), kRed);
  EXPECT_EQ(styled(R"("transform": "rotate180")", 15 * 16 + 15), kRed);
  EXPECT_EQ(styled(R"("transform": "rotate270")", 15), kRed);
  EXPECT_EQ(styled(R"("transform": "flipX")", 15), kRed);
  EXPECT_EQ(styled(R"("transform": "flipY")", 15 * 16), kRed);
}

TEST(CssEffects, PixelatedRepeatsPixelsAndSmoothIsJudgedOnlyWhereItIsFlat) {
  EXPECT_EQ(styled(R"("scale": 2)", 32 + 1), kRed);
  EXPECT_EQ(styled(R"("scale": 2)", 32 + 2), "(0, 0, 255, 255)");
  EXPECT_THAT(styled(R"("scale": 2, "smooth": true)", 32 + 2),
              testing::StartsWith("(0..255, 0..255, 0..255"));
  EXPECT_THAT(styled(R"("scale": 2, "smooth": true)", 16 * 32 + 16),
              testing::StartsWith("(0..1, 0..1, 254..255"));
}

TEST(CssEffects, ACornerIsCutOffOutsideItsCurveAndOpenOnIt) {
  EXPECT_EQ(styled(R"("borderRadius": 8)", 0), "(0..1, 0..1, 0..1, 255)");
  EXPECT_EQ(styled(R"("borderRadius": 8)", 2 * 16 + 2), kOpen);
  EXPECT_EQ(styled(R"("borderRadius": 8)", 4 * 16 + 4), "(0..3, 0..3, 252..255, 255)");
}

TEST(CssEffects, AFilterActsOnStraightColour) {
  // Straight (1, 0, 0) at alpha 0.4 becomes (0, 1, 1), which is 102 in green and blue over black.
  EXPECT_EQ(
      legal_after(R"({"clear": [0.4, 0, 0, 0.4]})",
                  R"("background": ["black", "transparent"], "style": {"filter": ["invert", 1]},)", "page"),
      "(0..3, 99..105, 99..105, 255)");
}

TEST(CssEffects, LayersLieUnderAndOverTheCanvas) {
  // Red, then green at 0.4, then black at 0.2: (122.4, 81.6, 0).
  EXPECT_EQ(legal_after(R"({"clear": [0, 0.4, 0, 0.4]})",
                        R"("background": "transparent", "under": [{"pattern": "source"}, "red"],
                           "over": ["#0003"],)",
                        "page"),
            "(120..125, 79..84, 0..2, 255)");
}

}  // namespace
}  // namespace alphacts
