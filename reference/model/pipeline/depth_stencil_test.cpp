#include <gmock/gmock.h>

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

constexpr const char* kDrawn = "(255, 0, 0, 255)";
constexpr const char* kHidden = "(0, 0, 0, 0)";
constexpr const char* kEither = "(0..255, 0, 0, 0..255)";

// What a red quad at depth 0.5 leaves after `steps`.
std::string red_after(const std::string& steps, const std::string& attributes = R"("stencil": true)") {
  return legal_after(steps + R"(, {"draw": {"color": "red"}})",
                     R"("context": {"version": 2, )" + attributes + "},");
}

TEST(Depth, ATransparentFragmentHidesWhatIsBehindItUnlessItIsRemoved) {
  const std::string test = R"({"enable": "DEPTH_TEST"},)";
  const std::string clear_quad = R"({"draw": {"color": [0, 0, 0, 0], "z": 0.25}})";
  EXPECT_EQ(red_after(test + clear_quad), kHidden);
  EXPECT_EQ(red_after(test + clear_quad, R"("depth": false)"), kDrawn);
  EXPECT_EQ(red_after(test + R"({"depthMask": false},)" + clear_quad), kDrawn);
  EXPECT_EQ(red_after(test + R"({"enable": "SAMPLE_ALPHA_TO_COVERAGE"},)" + clear_quad), kDrawn);
  EXPECT_EQ(
      red_after(test +
                R"json({"draw": {"z": 0.25, "shader": {"outputs": "vec4(0)", "discardIf": "0 < 1"}}})json"),
      kDrawn);
}

TEST(Depth, OnlyTwoDrawsAreSureToAgreeOnADepth) {
  const std::string equal = R"({"depthFunc": "EQUAL"})";
  EXPECT_EQ(red_after(R"({"enable": "DEPTH_TEST"}, {"draw": {"color": [0, 0, 0, 0]}},)" + equal), kDrawn);
  EXPECT_EQ(red_after(R"({"enable": "DEPTH_TEST"}, {"clear": {"depth": 0.5}},)" + equal), kEither);
}

TEST(Stencil, WritesGoThroughTheMask) {
  const auto holds = [](const std::string& write, int value) {
    return red_after(R"({"enable": "STENCIL_TEST"}, {"clear": {"stencil": 1}}, {"stencilMask": 6},)" + write +
                     R"(, {"stencilFunc": ["EQUAL", )" + std::to_string(value) + ", 255]}");
  };
  EXPECT_EQ(holds(R"({"clear": {"stencil": 12}})", 5), kDrawn);
  EXPECT_EQ(holds(R"({"clear": {"stencil": 12}})", 12), kHidden);
  EXPECT_EQ(holds(R"({"stencilOp": ["KEEP", "KEEP", "INVERT"]}, {"draw": {"color": [0, 0, 0, 0]}})", 7),
            kDrawn);
  EXPECT_EQ(holds(R"({"invalidate": {"color": false, "stencil": true}})", 1), kEither);
}

}  // namespace
}  // namespace alphacts
