#include "harness/web/context_sharing.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

bool shares(const std::string& steps, const std::string& keys = "") {
  return can_share_context(case_of(steps + R"({"check": {"via": "readPixels"}})", keys));
}

TEST(ContextSharing, IsForCasesThatOverwriteTheCanvasOrLeaveItAlone) {
  EXPECT_TRUE(shares(R"({"clear": "red"}, {"enable": "BLEND"}, {"draw": {"color": "blue"}},)"));
  EXPECT_TRUE(shares(R"({"framebuffer": {"name": "f"}}, {"enable": "BLEND"}, {"draw": {"color": "blue"}},)"));
}

TEST(ContextSharing, IsNotForCasesThatSeeWhatANewCanvasHolds) {
  EXPECT_FALSE(shares(""));
  EXPECT_FALSE(shares(R"({"clear": "red"},)", R"("rules": "blend.initial",)"));
  EXPECT_FALSE(shares(R"({"clear": "red"},)", R"("rules": "buf.initial-zero",)"));
  EXPECT_FALSE(shares(R"({"colorMask": [1, 1, 1, 0]}, {"clear": "red"},)"));
  EXPECT_FALSE(shares(R"({"draw": {"color": "red", "rect": [0, 0, 1, 1]}},)"));
  EXPECT_FALSE(shares(R"({"framebuffer": {"name": "f"}}, {"blit": {"from": "canvas"}},)"));
  EXPECT_FALSE(shares(R"({"framebuffer": {"name": "f"}}, {"clear": "red"}, {"bind": "canvas"},)"));
  EXPECT_FALSE(shares(R"({"clear": "red"}, {"enable": "DEPTH_TEST"}, {"draw": {"color": "blue"}},)"));
}

TEST(ContextSharing, IsNotForWhatCannotBeUndoneOrIsAboutTheCanvas) {
  for (const std::string step : {R"({"present": true})", R"({"resize": [2, 2]})",
                                 R"({"enablei": ["BLEND", 1]})", R"({"check": {"via": "toDataURL"}})",
                                 R"({"check": {"via": "getParameter", "parameter": "BLEND_COLOR"}})"})
    EXPECT_FALSE(shares(R"({"clear": "red"},)" + step + ",")) << step;
  EXPECT_FALSE(shares(R"({"clear": "red"},)", R"("canvas": "offscreen",)"));
  EXPECT_FALSE(shares(R"({"clear": "red"},)", R"("size": [1024, 1024],)"));
}

}  // namespace
}  // namespace alphacts
