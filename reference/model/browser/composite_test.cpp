#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string page_of(const std::string& color, const std::string& keys) {
  return legal_after(R"({"clear": [)" + color + "]}", keys, "page");
}

TEST(Composite, EachKindOfCanvasOverRed) {
  const std::string red = R"("background": "red",)";
  EXPECT_EQ(page_of("0, 0.4, 0.2, 0.6", red), "(101..103, 101..103, 50..52, 255)");
  EXPECT_EQ(page_of("0, 0.4, 0.2, 0.6", red + R"("context": {"premultipliedAlpha": false},)"),
            "(101..103, 60..63, 29..32, 255)");
  EXPECT_EQ(page_of("0, 0.4, 0.2, 0.6", red + R"("context": {"alpha": false},)"), "(0, 102, 51, 255)");
}

TEST(Composite, AlphaZeroAndOneLeaveOnlyTheCompositorsUnit) {
  EXPECT_EQ(page_of("0, 0, 0, 0", R"("background": "#123456",)"), "(17..19, 51..53, 85..87, 255)");
  EXPECT_EQ(page_of("0, 0.4, 0.2, 1", ""), "(0..1, 101..103, 50..52, 255)");
}

TEST(Composite, TranslucentBackgroundsStackOnWhite) {
  EXPECT_EQ(page_of("0, 0, 0, 0", R"j("background": "rgba(0, 0, 255, 0.4)",)j"),
            "(151..155, 151..155, 253..255, 255)");
  EXPECT_EQ(page_of("0, 0, 0, 0", R"j("background": ["red", "rgba(0, 0, 255, 0.4)"],)j"),
            "(151..155, 0..2, 100..104, 255)");
}

TEST(Composite, ColourAboveAlphaIsUndefinedOnIdealValuesOnly) {
  EXPECT_EQ(page_of("0, 0.6, 0, 0.4", ""), "(0..255, 0..255, 0..255, 0..255)");
  EXPECT_EQ(page_of("0.5, 0.5, 0.5, 0.5", R"("background": "black",)"),
            "(126..129, 126..129, 126..129, 255)");
}

TEST(Composite, ABlendModeTakesStraightColourAndAlphaWeightsIt) {
  // Straight (1, 0.5, 0) at alpha 0.4 over 0.6 in each channel.
  const auto under = [](const std::string& mode) {
    return page_of("0.4, 0.2, 0, 0.4",
                   R"("background": ["#999", "transparent"], "blendMode": ")" + mode + "\",");
  };
  EXPECT_EQ(under("multiply"), "(151..155, 120..124, 90..93, 255)");      // 153, 122.4, 91.8
  EXPECT_EQ(under("difference"), "(130..134, 100..104, 151..155, 255)");  // 132.6, 102, 153
}

TEST(Composite, AnExportDividesAPremultipliedCanvasOnly) {
  const std::string clear = R"({"clear": [0.2, 0, 0.4, 0.4]})";
  EXPECT_EQ(legal_after(clear, "", "toDataURL"), "(126..129, 0..1, 254..255, 102)");
  EXPECT_EQ(legal_after(clear, R"("context": {"premultipliedAlpha": false},)", "toDataURL"),
            "(51, 0, 102, 102)");
}

}  // namespace
}  // namespace alphacts
