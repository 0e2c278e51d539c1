#include <fmt/core.h>

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// The rule of the first error that the steps raise, in WebGL 2 unless `keys` say otherwise.
std::string broken_rule(const std::string& steps, const std::string& keys) {
  const auto errors = predict(case_of(steps + R"(, {"check": {"via": "getError"}})",
                                      keys.empty() ? R"("context": {"version": 2},)" : keys))
                          .errors;
  if (errors.empty()) return "";
  const PredictedError& first = errors.begin()->second;
  return fmt::format("{} {}{}", name_of(first.error), first.rule, first.webgl_only ? " in WebGL only" : "");
}

TEST(Errors, EachRuleRaisesItsErrorAndItsLegalNeighbourDoesNot) {
  const std::string texture = R"({"upload": {"texture": "t"}},)";
  const std::string multisampled = R"({"framebuffer": {"name": "m", "samples": 4}},)";
  const std::string two_constants = R"({"framebuffer": {"name": "f", "attachments": 2}},
      {"blendFunci": [0, "CONSTANT_COLOR", "ONE"]}, {"blendFunci": [1, "CONSTANT_ALPHA", "ONE"]},)";
  const std::string indexed = R"("context": {"version": 2}, "extensions": ["OES_draw_buffers_indexed"],)";
  const auto storage = [](const char* format) {
    return fmt::format(R"({{"drawingBufferStorage": {{"format": "{}", "size": [4, 4]}}}})", format);
  };
  const struct {
    std::string steps;
    const char* error;
    std::string keys;
  } table[] = {
      {R"({"blendFunc": ["SRC1_ALPHA", "ONE"]})", "INVALID_ENUM dual.factors in WebGL only"},
      {two_constants + R"({"enable": "BLEND"}, {"draw": {"color": "red"}})",
       "INVALID_OPERATION dbi.constant-mix-across in WebGL only", indexed},
      {two_constants + R"({"enablei": ["BLEND", 1]}, {"draw": {"color": "red"}})", "", indexed},
      {texture + R"({"upload": {"texture": "t", "at": [1, 0], "pattern": "source"}})",
       "INVALID_VALUE tex.sub-image"},
      {texture + R"({"upload": {"texture": "t", "at": [0, 0], "pattern": "source"}})", ""},
      {texture + R"({"copy": {"texture": "t", "at": [0, 1]}})", "INVALID_VALUE tex.sub-image"},
      {multisampled + R"({"copy": {"texture": "t"}})", "INVALID_OPERATION read.multisampled-fbo"},
      {R"({"copy": {"texture": "t", "internalFormat": "RGBA4"}})", "INVALID_OPERATION copy.sized-must-match"},
      {R"({"copy": {"texture": "t", "internalFormat": "SRGB8_ALPHA8"}})",
       "INVALID_OPERATION copy.encoding-must-match"},
      {R"({"copy": {"texture": "t", "internalFormat": "RGB8"}})", ""},
      {multisampled + R"({"blit": {"from": "canvas"}})", "INVALID_OPERATION blit.into-multisampled"},
      {multisampled + R"({"framebuffer": {"name": "f", "format": "RGB8"}}, {"blit": {"from": "m"}})",
       "INVALID_OPERATION blit.resolve-same-format"},
      {multisampled + R"({"framebuffer": {"name": "f"}}, {"blit": {"from": "m"}})", ""},
      {storage("RGBA8"), "INVALID_OPERATION store.needs-alpha in WebGL only",
       R"("context": {"alpha": false},)"},
      {storage("RGBA16F"), "INVALID_ENUM store.format-extensions in WebGL only"},
      {storage("RGB565"), "INVALID_ENUM store.formats in WebGL only"},
      {storage("SRGB8_ALPHA8"), ""},
  };
  for (const auto& row : table) EXPECT_EQ(broken_rule(row.steps, row.keys), row.error) << row.steps;
}

}  // namespace
}  // namespace alphacts
