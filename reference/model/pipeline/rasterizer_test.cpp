#include <gmock/gmock.h>

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

constexpr const char* kAntialiased = R"("context": {"version": 2},)";
constexpr const char* kAdding = R"({"enable": "BLEND"}, {"blendFunc": ["ONE", "ONE"]},)";

// The legal alpha of each pixel of row `y`.
std::string alpha_row(const std::string& steps, const std::string& keys, int y) {
  std::string row;
  for (int x = 0; x < 4; ++x) {
    const std::string pixel = legal_after(steps, keys, "readPixels", 4 * y + x);
    const size_t alpha = pixel.rfind(' ');
    row += pixel.substr(alpha, pixel.size() - alpha - 1);
  }
  return row.substr(1);
}

std::string faint(const std::string& geometry) {
  return R"({"draw": {"color": [0, 0, 0, 0.2], )" + geometry + "}}";
}

TEST(Rasterizer, ARectangleCoversTheCentresInsideIt) {
  EXPECT_EQ(alpha_row(faint(R"("rect": [0.75, 0, 2, 4])"), kWebGl2, 0), "0 51 51 0");
  EXPECT_EQ(alpha_row(faint(R"("rect": [0.75, 0, 2, 4])"), kAntialiased, 0), "0..51 51 0..51 0");
}

TEST(Rasterizer, ACentreOnAnEdgeMayGoEitherWay) {
  EXPECT_EQ(alpha_row(faint(R"("vertices": [[0, 0], [4, 0], [0, 4]])"), kWebGl2, 1), "51 51 0..51 0");
}

TEST(Rasterizer, ASharedEdgeIsBlendedOnceAndAnOverlapTwice) {
  for (const char* keys : {kWebGl2, kAntialiased}) {
    const std::string tiling = R"("vertices": [[0, 0], [4, 0], [0, 4], [4, 0], [0, 4], [4, 4]])";
    EXPECT_EQ(alpha_row(kAdding + faint(tiling), keys, 1), "51 51 51 51");
    const std::string moved = R"("mode": "TRIANGLE_STRIP", "vertices": [[0, 0], [2, 0], [0, 4], [2, 4]],
        "instances": [[0, 0], [1, 0]])";
    EXPECT_EQ(alpha_row(kAdding + faint(moved), keys, 1), "51 102 51 0");
  }
}

TEST(Rasterizer, APointIsASquareAndALineOnlyMayReachItsSurroundings) {
  EXPECT_EQ(alpha_row(faint(R"("mode": "POINTS", "pointSize": 2, "vertices": [[2, 1]])"), kWebGl2, 0),
            "0 51 51 0");
  EXPECT_EQ(alpha_row(faint(R"("mode": "LINES", "vertices": [[0.5, 0], [0.5, 4]])"), kWebGl2, 2),
            "0..51 0..51 0 0");
}

TEST(Rasterizer, TheViewportMovesAndConfinesTriangles) {
  EXPECT_EQ(alpha_row(R"({"viewport": [1, 0, 2, 4]},)" + faint(R"("rect": [1, 0, 9, 4])"), kWebGl2, 0),
            "0 0 51 0");
}

TEST(Rasterizer, AttributesAreInterpolatedWithPerspective) {
  const auto ramp = [](const std::string& w) {
    return alpha_row(R"json({"draw": {"mode": "TRIANGLE_STRIP", "attributes": {"a": [[0], [1], [0], [1]]},
        "shader": {"outputs": "vec4(a)"}, "vertices": [[0, 0], [4, 0, 0.5, )json" +
                         w + "], [0, 4], [4, 4, 0.5, " + w + "]]}}",
                     kWebGl2, 0);
  };
  // Ideally 31.9, 95.6, 159.4 and 223.1; then 17, 58.8, 115.9 and 198.3.
  EXPECT_EQ(ramp("1"), "30..33 94..97 158..161 222..225");
  EXPECT_EQ(ramp("2"), "16..18 58..60 114..117 196..200");
}

}  // namespace
}  // namespace alphacts
