#include "reference/webgl/dialect.h"

#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

bool makes_32_bit_floats(const Step& step) {
  const std::optional<SizedFormat> format =
      std::visit(Overloaded{[](const Framebuffer& call) { return std::optional(call.format); },
                            [](const TexStorage& call) { return std::optional(call.format); },
                            [](const Upload& call) { return call.internal_format; },
                            [](const Copy& call) { return call.internal_format; },
                            [](const auto&) { return std::optional<SizedFormat>(); }},
                 step);
  return format && storage_of(*format).encoding == Encoding::Single;
}

}  // namespace

Dialect dialect_of(const Case& test) {
  return {.glsl_300 = test.context.version == 2 && std::ranges::any_of(test.steps, makes_32_bit_floats),
          .lacks_highp = test.lacks_highp};
}

Draw in_dialect(const Draw& draw, Dialect dialect) {
  Draw shaded = with_shader(draw);
  Shader& shader = shaded.shader.value();
  if (dialect.glsl_300 && !shader.version) shader.version = GlslVersion::Es300;
  if (dialect.lacks_highp && shader.precision == GlslPrecision::High)
    shader.precision = GlslPrecision::Medium;
  return shaded;
}

}  // namespace alphacts
