#include "reference/webgl/draw.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "reference/webgl/glsl_source.h"

namespace alphacts {
namespace {

Attribute corner_coordinates() {
  constexpr std::array kCorners{0, 0, 1, 0, 0, 1, 1, 1};
  Attribute uv{.name = "uv",
               .data = Pixels::array_of(PixelType::Float, kCorners.size()),
               .size = 2,
               .declared = GlslType::Vec2};
  for (size_t i = 0; i < kCorners.size(); ++i) uv.data.set_element(i, kCorners[i]);
  return uv;
}

bool is_beyond_glsl_100(const Draw& draw, const ParsedShader& parsed) {
  const auto is_late_sampler = [](const Sampler& sampler) {
    return has_layers(sampler.type.target) || sampler.type.type != ComponentType::Float;
  };
  const auto is_late_output = [](const std::optional<Expression>& output) {
    return !output || output->width != 4 || needs_glsl_300(*output);
  };
  return draw.second_color || parsed.outputs.size() > 1 || draw.shader->output_type != ComponentType::Float ||
         (parsed.discard_if && needs_glsl_300(*parsed.discard_if)) ||
         std::ranges::any_of(parsed.outputs, is_late_output) ||
         std::ranges::any_of(draw.samplers, is_late_sampler) ||
         std::ranges::any_of(draw.attributes, [](const Attribute& one) { return is_integer(one.declared); });
}

}  // namespace

Draw with_shader(Draw draw) {
  if (!draw.mesh && std::ranges::count(draw.attributes, "uv", &Attribute::name) == 0)
    draw.attributes.push_back(corner_coordinates());
  if (draw.shader) return draw;
  if (draw.texture.empty()) {
    draw.uniforms.push_back({"color", {draw.color.begin(), draw.color.end()}});
    draw.shader = Shader{{"color"}};
  } else {
    draw.samplers.push_back({"image", std::exchange(draw.texture, {})});
    draw.shader = Shader{{"texture(image, uv)"}};
  }
  return draw;
}

Mesh mesh_of(const Draw& draw, Size viewport) {
  if (draw.mesh) return *draw.mesh;
  const auto [x, y, width, height] = draw.rect.value_or(
      std::array<float, 4>{0, 0, static_cast<float>(viewport.width), static_cast<float>(viewport.height)});
  return {DrawMode::TriangleStrip,
          {{x, y, draw.z}, {x + width, y, draw.z}, {x, y + height, draw.z}, {x + width, y + height, draw.z}}};
}

Declarations declarations_of(const Draw& draw) {
  Declarations declared{.widths = {{"gl_FragCoord", 2}}};
  if (draw.mesh && draw.mesh->mode == DrawMode::Points) declared.widths["gl_PointCoord"] = 2;
  for (const Attribute& attribute : draw.attributes)
    declared.widths[attribute.name] = width_of(attribute.declared);
  for (const Uniform& uniform : draw.uniforms) {
    if (!uniform.integer && uniform.values.size() <= 4)
      declared.widths[uniform.name] = static_cast<int>(uniform.values.size());
  }
  for (const Sampler& sampler : draw.samplers) declared.samplers[sampler.name] = sampler.type;
  return declared;
}

ParsedShader parse_shader(const Draw& draw) {
  const Shader& shader = draw.shader.value();
  const Declarations declared = declarations_of(draw);
  const auto parse = [&](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(parse_expression(text, declared));
  };
  ParsedShader parsed{.discard_if = parse(shader.discard_if)};
  for (const std::string& output : shader.outputs) parsed.outputs.push_back(parse(output));
  const std::string& own = shader.fragment.empty() ? shader.vertex : shader.fragment;
  parsed.glsl_300 = own.empty() ? shader.version == GlslVersion::Es300 || is_beyond_glsl_100(draw, parsed)
                                : scan_glsl(own).is_300;
  return parsed;
}

}  // namespace alphacts
