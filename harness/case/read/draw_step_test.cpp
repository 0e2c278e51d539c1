#include <gmock/gmock.h>

#include <map>
#include <string>
#include <utility>

#include "harness/case/shaders/draw_program.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// The draw's first key is in column 22.
std::string refusal_of_draw(const std::string& keys) {
  return error_from([&] { parse_case(R"({"steps": [{"draw": {)" + keys + "}}]}", "a.json"); });
}

TEST(DrawStep, ErrorsNameTheirPlaceAndCause) {
  const std::pair<std::string, const char*> table[] = {
      {R"("vertices": [[0.1, 0]], "color": "red")",
       "a.json:1:36: a coordinate is a multiple of 1/16 of a pixel"},
      {R"("indices": [1], "vertices": [[0, 0]], "color": "red")",
       "a.json:1:34: expected a whole number from 0 to 0, found 1"},
      {R"("pointSize": 65, "mode": "POINTS", "vertices": [[0, 0]], "color": "red")",
       "a.json:1:35: expected a whole number from 1 to 64, found 65"},
      {R"("uniforms": {"a;b": 1}, "shader": {"outputs": "1"})",
       "a.json:1:35: this is no name for a GLSL variable"},
      {R"("uniforms": {"half": 1}, "shader": {"outputs": "1"})",
       "a.json:1:35: GLSL or the harness reserves this name; choose another"},
      {R"("shader": {"fragment": "uniform int n;", "outputs": "1"}, "uniforms": {"n": 1})",
       "a.json:1:32: the GLSL declares \"n\" as int, but the draw gives it as float"},
      {R"("shader": {"fragment": ["", "#version 300 es"], "outputs": "1"})",
       "a.json:1:45: #version 300 es must be on the first line"},
      {R"("shader": {"vertex": "// #version 300 es", "fragment": "# version 300 es", "outputs": "1"})",
       "a.json:1:43: the two shaders must have the same #version"},
      {R"("shader": {"outputs": "1 < 2"})",
       "a.json:1:44: an output is a number or a vector, and no comparison"},
      {R"("shader": {"outputs": ")" + std::string(1001, '1') + "\"}",
       "a.json:1:44: this expression exceeds the limit of 1000 characters"},
      {R"("shader": {"fragment": ")" + std::string(70'000, ' ') + R"(", "outputs": "1"})",
       "a.json:1:45: this GLSL exceeds the limit of 65536 bytes"},
  };
  for (const auto& [keys, message] : table) EXPECT_EQ(refusal_of_draw(keys), message);
}

TEST(DrawStep, OwnGlslKeepsItsLinesAndItsLocations) {
  const Case test =
      case_of(R"({"draw": {"attributes": {"tint": {"data": [1, 1, 1, 1], "per": "draw"}}, "shader": {
      "vertex": ["#version 300 es", "", "layout(location = 0) in highp vec4 tint; in vec4 position;"],
      "fragment": "#version 300 es", "outputs": "tint"}}}, {"check": {"via": "readPixels"}})",
              kWebGl2);
  const DrawProgram program = program_of(std::get<Draw>(test.steps[0]), {});
  EXPECT_THAT(program.vertex, testing::StartsWith("#version 300 es\n\nlayout"));
  EXPECT_EQ(program.locations, (std::map<std::string, int>{{"tint", 0}, {"position", 1}, {"uv", 2}}));
}

TEST(DrawStep, RefusesEveryNameThatGlslReservesForAType) {
  const auto refusal = [](const std::string& name) {
    return error_from([&] {
      case_of(R"({"draw": {"uniforms": {")" + name +
              R"json(": 1}, "shader": {"outputs": "vec4(1)"}}}, {"check": {"via": "readPixels"}})json");
    });
  };
  for (const char* name : {"sampler1D", "sampler2DRect", "sampler2DArrayShadow", "image1D", "imageBuffer",
                           "iimage2D", "samplerExternalOES", "GL_ES"})
    EXPECT_THAT(refusal(name), testing::HasSubstr("reserves this name")) << name;
  for (const char* name : {"image", "sampler0", "imageCubeMap"}) EXPECT_EQ(refusal(name), "no error") << name;
}

TEST(DrawStep, DropsAByteOrderMarkFromPastedGlsl) {
  const Case test = case_of(
      R"json({"draw": {"shader": {"fragment": "\ufeffvoid main() {}", "outputs": "vec4(1)"}}}, {"check": {"via": "readPixels"}})json");
  EXPECT_EQ(std::get<Draw>(test.steps[0]).shader->fragment, "void main() {}\n");
}

}  // namespace
}  // namespace alphacts
