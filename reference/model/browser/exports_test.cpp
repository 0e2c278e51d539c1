#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// `check` is the keys of the last step.
std::string last_export(const std::string& steps, const std::string& check, const std::string& keys = "") {
  const Case test = case_of(steps + R"(, {"check": {)" + check + "}}", keys);
  return to_text(predict(test).checks.rbegin()->second.values.at(0));
}

TEST(Exports, AJpegIsThePictureOnBlack) {
  // Straight (1, 0.6, 0.2) at alpha 0.4 is (102, 61.2, 20.4) on black.
  EXPECT_EQ(last_export(R"({"clear": [1, 0.6, 0.2, 0.4]})", R"("via": "toBlob", "fileType": "image/jpeg")",
                        R"("context": {"premultipliedAlpha": false},)"),
            "(96..108, 56..67, 14..27, 255)");
}

TEST(Exports, ALossyFileOfSeveralColoursIsOnlyObserved) {
  EXPECT_EQ(
      last_export(R"({"upload": {"texture": "t", "pattern": "premultiplied"}}, {"draw": {"texture": "t"}})",
                  R"("via": "toDataURL", "fileType": "image/webp")"),
      "(0..255, 0..255, 0..255, 0..255)");
}

TEST(Exports, AStreamIsJudgedInBlackAndWhiteAndAlphaOnly) {
  const std::string stream = R"("via": "captureStream")";
  EXPECT_EQ(last_export(R"({"clear": [0.2, 0.4, 0.6, 0.6]})", stream), "(0..255, 0..255, 0..255, 153)");
  EXPECT_EQ(last_export(R"({"clear": [1, 1, 1, 1]})", stream), "(250..255, 251..255, 250..255, 255)");
}

TEST(Exports, APlaceholderKeepsTheFrameThatTheBufferHasLost) {
  EXPECT_EQ(last_export(R"({"clear": [0, 1, 0, 1]}, {"present": true})",
                        R"("via": "drawImage", "placeholder": true)", R"("canvas": "transferred",)"),
            "(0, 255, 0, 255)");
}

TEST(Exports, OnlyTheAlphaOfAFloatBufferIsJudged) {
  EXPECT_EQ(
      last_export(R"({"drawingBufferStorage": {"format": "RGBA16F", "size": [4, 4]}},
                           {"clear": [0.25, 0, 0, 0.5]})",
                  R"("via": "toBlob")",
                  kWebGl2 + std::string(R"("webOnly": true, "extensions": ["EXT_color_buffer_float"],)")),
      "(0..255, 0..255, 0..255, 127..128)");
}

TEST(EndOfFrame, ClearsACanvasOnlyIfItIsCompositedThen) {
  const std::string green = R"({"clear": [0, 1, 0, 1]},)";
  const std::string present = R"({"present": true})";
  EXPECT_EQ(legal_after(green + present), "(0, 0, 0, 0)");
  EXPECT_EQ(legal_after(green + R"({"inDocument": false},)" + present), "(0, 255, 0, 255)");
  EXPECT_EQ(legal_after(green + present, R"("context": {"desynchronized": true},)"),
            "(0, 0..255, 0, 0..255)");
  EXPECT_EQ(legal_after(green + present,
                        R"("canvas": "bitmaprenderer", "context": {"preserveDrawingBuffer": true},)"),
            "(0, 0, 0, 0)");
}

}  // namespace
}  // namespace alphacts
