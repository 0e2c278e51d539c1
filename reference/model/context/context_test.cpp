#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::HasSubstr;

TEST(DrawingBuffer, StartsAsZerosAndIsClearedAfterPresenting) {
  const std::string frame = R"({"clear": [0.2, 0.2, 0.2, 0.4]}, {"present": true})";
  EXPECT_EQ(legal_after(""), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after("", R"("context": {"alpha": false},)"), "(0, 0, 0, 255)");
  EXPECT_EQ(legal_after(frame), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after(frame, R"("context": {"preserveDrawingBuffer": true},)"), "(51, 51, 51, 102)");
  EXPECT_EQ(legal_after(frame, R"("canvas": "detached",)"), "(51, 51, 51, 102)");
  EXPECT_EQ(legal_after(frame, R"("background": "black",)", "page"), "(50..52, 50..52, 50..52, 255)");
  EXPECT_EQ(legal_after(frame, "", "toDataURL"), "(0..255, 0..255, 0..255, 0..255)");
}

TEST(DrawingBuffer, IsNewAfterARestoreAndInAnotherColourSpace) {
  const std::string drawn = R"({"clear": [0.2, 0.2, 0.2, 0.4]}, {"colorMask": [1, 1, 1, 0]},)";
  EXPECT_EQ(legal_after(drawn + R"({"restoreContext": true})"), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after(drawn + R"({"restoreContext": true}, {"clear": "red"})"), "(255, 0, 0, 255)");
  EXPECT_EQ(legal_after(drawn + R"({"drawingBufferColorSpace": "display-p3"})"), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after(drawn + R"({"drawingBufferColorSpace": "srgb"})"), "(51, 51, 51, 102)");
}

TEST(Clear, ObeysMaskAndScissorButNotBlending) {
  const std::string steps =
      R"({"enable": "BLEND"}, {"blendFunc": ["ZERO", "ZERO"]}, {"colorMask": [1, 0, 1, 1]},
      {"enable": "SCISSOR_TEST"}, {"scissor": [1, 0, 1, 1]}, {"clear": [2, 1, -1, 0.5]})";
  EXPECT_EQ(legal_after(steps, "", "readPixels", 0), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after(steps, "", "readPixels", 1), "(255, 0, 0, 127..128)");
}

TEST(Framebuffer, EachFormatReadsInItsOwnUnits) {
  const auto cleared = [](const std::string& format) {
    return legal_after(
        R"({"framebuffer": {"name": "f", "format": ")" + format + R"("}}, {"clear": [0.5, 2, 0, 0.5]})",
        std::string(kWebGl2) + R"("extensions": ["EXT_color_buffer_float"],)");
  };
  EXPECT_EQ(cleared("RGBA4"), "(119..136, 255, 0, 119..136)");
  EXPECT_EQ(cleared("RGB10_A2"), "(511..512, 1023, 0, 1..2)");
  EXPECT_EQ(cleared("SRGB8_ALPHA8"), "(187..188, 255, 0, 127..128)");
  EXPECT_EQ(cleared("RGBA16F"), "(0.5, 2, 0, 0.5)");
}

TEST(Framebuffer, ANarrowFormatCanBeCopiedHoweverItIsStored) {
  EXPECT_EQ(legal_after(R"({"framebuffer": {"name": "f", "format": "RGBA4"}}, {"clear": [1, 0, 0.2, 0.4]},
      {"copy": {"texture": "t", "internalFormat": "RGBA4"}}, {"bind": "canvas"}, {"draw": {"texture": "t"}})",
                        kWebGl2),
            "(255, 0, 51, 102)");
}

TEST(Framebuffer, AnOverflowIsRefusedRatherThanJudged) {
  EXPECT_THAT(error_from([] {
                legal_after(
                    R"({"framebuffer": {"name": "f", "format": "RGBA16F"}}, {"clear": [70000, 0, 0, 1]})",
                    std::string(kWebGl2) + R"("extensions": ["EXT_color_buffer_float"],)");
              }),
              HasSubstr("overflows"));
}

TEST(Coverage, ActsOnMultisampledTargetsOnly) {
  const auto drawn = [](int samples, const std::string& alpha) {
    return legal_after(R"({"framebuffer": {"name": "f", "samples": )" + std::to_string(samples) +
                           R"(}}, {"enable": "SAMPLE_ALPHA_TO_COVERAGE"}, {"draw": {"color": [0.2, 0, 0, )" +
                           alpha + "]}}",
                       kWebGl2);
  };
  EXPECT_EQ(drawn(4, "0"), "(0, 0, 0, 0)");
  EXPECT_EQ(drawn(4, "0.4"), "(0..51, 0, 0, 0..102)");
  EXPECT_EQ(drawn(4, "1"), "(51, 0, 0, 255)");
  EXPECT_EQ(drawn(0, "0"), "(51, 0, 0, 0)");
}

std::string error_after(const std::string& steps, const std::string& keys = "") {
  const Case test = case_of(steps + R"(, {"check": {"via": "getError"}})", keys);
  return std::string(name_of(pending_error(test, predict(test), test.steps.size() - 1)));
}

TEST(Errors, AreThoseOfEachVersion) {
  const std::string saturate = R"({"blendFunc": ["ONE", "SRC_ALPHA_SATURATE"]})";
  EXPECT_EQ(error_after(saturate), "INVALID_ENUM");
  EXPECT_EQ(error_after(saturate, kWebGl2), "NO_ERROR");
  EXPECT_EQ(error_after(R"({"blendEquation": "MIN"})"), "INVALID_ENUM");
  EXPECT_EQ(error_after(R"({"blendEquation": "MIN"})", R"("extensions": ["EXT_blend_minmax"],)"), "NO_ERROR");
  EXPECT_EQ(error_after(R"({"blendFunc": ["CONSTANT_ALPHA", "ONE_MINUS_CONSTANT_COLOR"]})", kWebGl2),
            "INVALID_OPERATION");
  EXPECT_EQ(error_after(R"({"blendFuncSeparate": ["ONE", "ONE", "CONSTANT_ALPHA", "CONSTANT_COLOR"]})"),
            "NO_ERROR");
  EXPECT_EQ(error_after(R"({"copy": {"texture": "t"}})", R"("context": {"alpha": false},)"),
            "INVALID_OPERATION");
  EXPECT_EQ(error_after(saturate + R"(, {"check": {"via": "getError"}})"), "NO_ERROR");
}

TEST(Errors, ARefusedCallHasNoEffect) {
  EXPECT_EQ(
      legal_after(
          R"({"enable": "BLEND"}, {"blendFunc": ["CONSTANT_COLOR", "CONSTANT_ALPHA"]}, {"draw": {"color": [1, 1, 1, 1]}})"),
      "(255, 255, 255, 255)");
}

TEST(InvalidCases, SayWhatIsWrong) {
  const auto refusal = [](const std::string& steps) { return error_from([&] { legal_after(steps); }); };
  EXPECT_EQ(refusal(R"({"draw": {"texture": "t"}})"), "the texture \"t\" was never uploaded");
  EXPECT_THAT(
      error_from([] {
        legal_after(
            R"({"upload": {"texture": "t", "target": "TEXTURE_3D", "pattern": "source", "layout": {"skipRows": 1}}})",
            kWebGl2);
      }),
      HasSubstr("WebGL refuses skipRows for layers"));
  EXPECT_EQ(refusal(R"({"clearBufferfv": ["COLOR", 0, [0, 0, 0, 0]]})"), "clearBuffer needs \"version\": 2");
  EXPECT_EQ(
      refusal(R"({"clear": [0.5, 0, 0, 1]}, {"check": {"via": "readPixels", "expect": [126, 0, 0, 255]}})"),
      "\"expect\" is (126, 0, 0, 255), but at pixel (0, 0) the reference allows only (127..128, 0, 0, 255)");
  EXPECT_THAT(
      refusal(
          R"({"check": {"via": "readPixels", "label": "a"}}, {"clear": [1, 1, 1, 1]}, {"check": {"via": "readPixels", "sameAs": "a"}})"),
      HasSubstr("needs equal ranges"));
}

TEST(Framebuffer, TenBitsMayBeBlendedInHalfFloats) {
  const auto doubled = [](const std::string& format) {
    return legal_after(R"({"framebuffer": {"name": "f", "format": ")" + format + R"("}},
        {"clear": [0.333333, 0, 1, 1]}, {"enable": "BLEND"}, {"blendFunc": ["DST_COLOR", "ONE"]},
        {"draw": {"color": [1, 1, 1, 1]}})",
                       kWebGl2);
  };
  EXPECT_EQ(doubled("RGBA8"), "(170, 0, 255, 255)");
  EXPECT_EQ(doubled("RGB10_A2"), "(680..684, 0, 1023, 3)");
}

TEST(DrawingBuffer, IsClearedForCertainOnlyByAnotherSize) {
  const std::string drawn = R"({"clear": [0, 0.4, 0, 0.4]},)";
  EXPECT_EQ(legal_after(drawn + R"({"resize": [4, 5]})"), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after(drawn + R"({"resize": [4, 4]})"), "(0, 0..102, 0, 0..102)");
  EXPECT_EQ(legal_after(drawn + R"({"drawingBufferStorage": {"format": "RGBA8", "size": [4, 4]}})"),
            "(0, 0..102, 0, 0..102)");
  EXPECT_EQ(
      legal_after(drawn + R"({"present": true}, {"resize": [4, 4]})", R"("background": "black",)", "page"),
      "(0..1, 0..103, 0..1, 255)");
  EXPECT_EQ(
      legal_after(drawn + R"({"check": {"via": "transferToImageBitmap"}})", R"("canvas": "offscreen",)"),
      "(0, 0, 0, 0)");
}

TEST(Frames, ACanvasThatCannotBeSeenNeedNotBeCleared) {
  const auto after_frame = [](const std::string& page) {
    return legal_after(R"({"clear": [0, 0.4, 0, 0.4]}, {"present": true})",
                       R"("background": ["white", "transparent"],)" + page);
  };
  for (const char* hidden :
       {R"("opacity": 0,)", R"("style": {"inset": [1, 0, 3, 0]},)", R"("over": ["red"],)",
        R"("style": {"filter": ["opacity", 0]},)", R"("style": {"mask": [0, 0]},)"})
    EXPECT_EQ(after_frame(hidden), "(0, 0..102, 0, 0..102)") << hidden;
  EXPECT_EQ(after_frame(R"("opacity": 0.1, "style": {"inset": [1, 0, 2, 0]}, "over": ["#f008"],)"),
            "(0, 0, 0, 0)");
}

}  // namespace
}  // namespace alphacts
