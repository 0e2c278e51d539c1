#include "reference/webgl/expression.h"

#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace alphacts {
namespace {

std::string glsl_or_error(const std::string& text, bool glsl_300 = true) {
  const Declarations declared{{{"tint", 4}, {"uv", 2}, {"fade", 1}},
                              {{"image", {}}, {"ids", {TextureTarget::Array, ComponentType::UnsignedInt}}}};
  try {
    return to_glsl(parse_expression(text, declared), glsl_300);
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
}

TEST(Expressions, BecomeGlslWithItsPrecedenceAndTypes) {
  const std::pair<const char*, const char*> table[] = {
      {"1 - tint.a * .5", "(1.0 - (tint.a * 0.5))"},
      {"1 - 2 - 3", "((1.0 - 2.0) - 3.0)"},
      {"fade<=0?-tint.xy:uv", "((fade <= 0.0) ? (-tint.rg) : uv)"},
      {"max(0, uv)", "max(vec2(0.0), uv)"},
      {"vec4(texture2D(image, uv).rgb, 1e-9)", "vec4(texture(image, uv).rgb, 1e-09)"},
      {"texelFetch(ids, vec3(uv, 1), 0)", "vec4(texelFetch(ids, ivec3(vec3(uv, 1.0)), int(0.0)))"}};
  for (const auto& [text, glsl] : table) EXPECT_EQ(glsl_or_error(text), glsl);
  EXPECT_EQ(glsl_or_error("texture(image, uv)", false), "texture2D(image, uv)");
}

TEST(Expressions, AMistakeIsNamedWithItsPlace) {
  const std::pair<std::string, const char*> table[] = {
      {"tint + uv", "at character 10: these vectors differ in size"},
      {"uv.a", "at character 5: this vector has no component a"},
      {"tnit", "at character 5: the draw has no float uniform or attribute called \"tnit\""},
      {"pow(fade, 2)", "at character 5: the reference does not know the function \"pow\""},
      {"texture(ids, uv)", "at character 17: this sampler takes a vec3"},
      {"vec4(uv, 1)", "at character 12: expected one component or 4"},
      {"fade; }", "at character 5: expected one of + - * / < <= > >= ? or the end"},
      {"(fade < 1) * 2", "at character 15: a condition is no number"},
      {std::string(100, '('), "at character 50: this is nested too deeply"}};
  for (const auto& [text, error] : table) EXPECT_EQ(glsl_or_error(text), error);
}

}  // namespace
}  // namespace alphacts
