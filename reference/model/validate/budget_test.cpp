#include "reference/model/validate/budget.h"

#include <gmock/gmock.h>

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

std::string budget_refusal(const std::string& steps, const std::string& keys = "") {
  return error_from(
      [&] { require_within_budget(case_of(steps + R"({"check": {"via": "getError"}})", keys)); });
}

TEST(Budget, WhatTakesLongIsChargedEvenIfItDrawsLittle) {
  const std::string too_much = "the steps together exceed the limit of 536870912 pixels";
  const std::string mipmaps = R"({"generateMipmap": "t"},)";
  const std::string large = R"({"upload": {"texture": "t", "size": [2048, 2048]}},)";
  EXPECT_EQ(budget_refusal(large + mipmaps), "no error");
  EXPECT_EQ(budget_refusal(large + repeated(mipmaps, 100)), too_much);

  const auto drawing = [](const std::string& output) {
    return R"({"draw": {"shader": {"outputs": ")" + output + "\"}}},";
  };
  EXPECT_EQ(budget_refusal(drawing("uv.xxyy"), R"("size": [512, 512],)"), "no error");
  EXPECT_EQ(
      budget_refusal(drawing(repeated("uv.xxyy + ", 50) + "1"), R"("size": [512, 512],)"),
      too_much +
          "; this draw is predicted pixel by pixel, and each counts as 8192, or more on an antialiased edge");

  const std::string padded =
      R"({"check": {"via": "readPixels", "layout": {"rowLength": 2048, "skipRows": 2048}}},)";
  EXPECT_EQ(budget_refusal(padded), "no error");
  EXPECT_EQ(budget_refusal(repeated(padded, 50)), too_much);
}

TEST(Budget, QuadsOnASlowFormatAreChargedMore) {
  const auto quads_on = [](const std::string& format) {
    return R"({"framebuffer": {"name": "f", "size": [1024, 1024], "format": ")" + format + "\"}}," +
           repeated(R"({"draw": {"color": [1, 0, 0, 0.5]}},)", 200);
  };
  const std::string webgl2 = R"("context": {"version": 2},)";
  EXPECT_EQ(budget_refusal(quads_on("RGBA8"), webgl2), "no error");
  for (const char* format : {"SRGB8_ALPHA8", "RGBA16F", "RGB10_A2"})
    EXPECT_EQ(budget_refusal(quads_on(format), webgl2),
              "the steps together exceed the limit of 536870912 pixels");
}

}  // namespace
}  // namespace alphacts
