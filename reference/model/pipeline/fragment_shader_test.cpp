#include <gmock/gmock.h>

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string shaded(const std::string& output, const std::string& inputs = "", const std::string& before = "",
                   const std::string& precision = "highp") {
  return legal_after(before + R"({"draw": {)" + inputs + R"("shader": {"precision": ")" + precision +
                         R"(", "outputs": ")" + output + "\"}}}",
                     kWebGl2);
}

TEST(Attributes, WhatIsMissingIsOpaqueBlack) {
  EXPECT_EQ(shaded("a", R"("attributes": {"a": {"data": [1, 0.2], "size": 2, "per": "draw"}},)"),
            "(255, 51, 0, 255)");
  EXPECT_EQ(shaded("a", R"("attributes": {"a": {}},)"), "(0, 0, 0, 255)");
}

TEST(Attributes, TheLowestSignedAlphaOfTwoBitsIsMinusOne) {
  const std::string data = "[2147483648, 2147483648, 2147483648, 2147483648]";
  EXPECT_EQ(shaded("-0.4 * a",
                   R"("attributes": {"a": {"type": "INT_2_10_10_10_REV", "normalized": true, "data": )" +
                       data + "}},"),
            "(0, 0, 0, 102)");
}

TEST(Shader, ALowerPrecisionGivesAWiderRange) {
  const auto product = [](const std::string& precision) {
    return shaded("vec4(0, 0, 0, u * 0.5)", R"("uniforms": {"u": 0.8},)", "", precision);
  };
  EXPECT_EQ(product("highp"), "(0, 0, 0, 102)");
  EXPECT_EQ(product("mediump"), "(0, 0, 0, 101..103)");
  EXPECT_EQ(product("lowp"), "(0, 0, 0, 100..104)");
}

TEST(Shader, AComponentThatTheOutputLacksMayBeAnything) {
  EXPECT_EQ(shaded("vec3(1)"), "(255, 255, 255, 0..255)");
}

TEST(Shader, WhatHasNoDefinedValueIsRefused) {
  EXPECT_EQ(error_from([] { shaded("vec4(1 / (uv.x - uv.x))"); }), "the shader may divide by zero");
  EXPECT_EQ(error_from([] { shaded("vec4(1.5) * 2", "", "", "lowp"); }),
            "a value in the shader may be beyond the range of lowp");
}

TEST(Lookups, EachLevelAndLayerHasItsOwnAlpha) {
  const std::string levels =
      R"({"upload": {"texture": "t", "size": [2, 1], "format": "ALPHA", "data": [10, 10], "filter": "NEAREST_MIPMAP_NEAREST"}},)";
  const std::string last =
      R"({"upload": {"texture": "t", "size": [1, 1], "format": "ALPHA", "data": [20], "level": 1}},)";
  const std::string flat = R"("samplers": {"s": "t"},)";
  EXPECT_EQ(shaded("texture(s, uv)", flat, levels), "(0, 0, 0, 255)");
  EXPECT_EQ(shaded("texture(s, uv)", flat, levels + last), "(0, 0, 0, 10)");
  EXPECT_EQ(shaded("textureLod(s, uv, 1)", flat, levels + last), "(0, 0, 0, 20)");
  EXPECT_EQ(
      shaded(
          "texture(s, vec3(uv, 0.8))", R"("samplers": {"s": {"texture": "t", "type": "sampler2DArray"}},)",
          R"({"upload": {"texture": "t", "target": "TEXTURE_2D_ARRAY", "size": [1, 1], "depth": 3, "format": "ALPHA", "data": [1, 2, 3]}},)"),
      "(0, 0, 0, 2)");
}

// How far red may be off after a draw into RGBA32F.
float float_error_of(const std::string& draw, int webgl_version = 2) {
  const std::string keys = webgl_version == 2
                               ? std::string(kWebGl2) + R"("extensions": ["EXT_color_buffer_float"],)"
                               : R"("extensions": ["OES_texture_float", "WEBGL_color_buffer_float"],)";
  const Case test = case_of(R"({"framebuffer": {"name": "f", "format": "RGBA32F"}}, {"draw": {)" + draw +
                                R"(}}, {"check": {"via": "readPixels"}})",
                            keys);
  const Range red = predict(test).checks.at(2).values.at(0)[0];
  return red.high - red.low;
}

TEST(Shader, OnlyAHighpOutputFillsA32BitTarget) {
  constexpr float kHalfUnit = 0x1p-12F;
  for (const char* draw : {R"("color": [0.4, 0, 0, 1])", R"x("shader": {"outputs": "vec4(0.4)"})x"}) {
    EXPECT_LT(float_error_of(draw), 1e-5);
    EXPECT_NEAR(float_error_of(draw, 1), kHalfUnit, 1e-5);
  }
  EXPECT_NEAR(float_error_of(R"x("shader": {"outputs": "vec4(0.4)", "version": 100})x"), kHalfUnit, 1e-5);
}

TEST(Shader, DivisionIsOffByMoreThanOneUnitAtLowpToo) {
  EXPECT_EQ(shaded("vec4(0, 0, 0, u / 1.0)", R"("uniforms": {"u": 0.5},)", "", "lowp"),
            "(0, 0, 0, 124..131)");
}

// How far an expression may be off before it is stored. The subtraction is highp, and brings it near 0.
float error_of_shader(const std::string& expression, int version) {
  return float_error_of(R"("uniforms": {"u": 0.7, "half_of_u": 0.35}, "shader": {"outputs": "vec4()" +
                        expression + R"x( - half_of_u)", "version": )x" + std::to_string(version) + "}");
}

TEST(Shader, HighpIsCoarserInTheFirstVersionOfGlslEs) {
  EXPECT_LT(error_of_shader("u * u / 1.4", 300), 1e-5);
  EXPECT_GT(error_of_shader("u * u / 1.4", 100), 0.35 * 0x1p-15);
}

TEST(Shader, AnOperationOnMediumpBuiltInsAloneIsMediump) {
  const auto excess = [](const std::string& expression) {
    return error_of_shader(expression, 100) - error_of_shader(expression, 300);
  };
  EXPECT_GT(excess("min(gl_FragCoord.x, 0.25) * 1.4"), 0.35 * 0x1p-10);
  EXPECT_LT(excess("min(gl_FragCoord.x, 0.25) * u * 2.0"), 1e-4);
}

// The coordinate moves 1.2 texels a pixel, which is level 0.26, or 0.76 by the widest rule.
TEST(Lookups, TheLevelOfDetailMayBeHalfALevelTooHigh) {
  const std::string levels =
      R"({"upload": {"texture": "t", "size": [2, 1], "format": "ALPHA", "data": [10, 10], "filter": "NEAREST_MIPMAP_NEAREST"}},
         {"upload": {"texture": "t", "size": [1, 1], "format": "ALPHA", "data": [20], "level": 1}},)";
  EXPECT_EQ(shaded("texture(s, vec2(uv.x * 2.4, 0.5))", R"("samplers": {"s": "t"},)", levels),
            "(0, 0, 0, 10..20)");
}

}  // namespace
}  // namespace alphacts
