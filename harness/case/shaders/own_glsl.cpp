#include "harness/case/shaders/own_glsl.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "harness/case/limits.h"
#include "harness/case/shaders/draw_program.h"
#include "reference/webgl/glsl_source.h"

namespace alphacts {
namespace {

// The first is the one that a message names.
std::vector<std::string> types_that_take(const Uniform& uniform) {
  const int count = static_cast<int>(uniform.values.size());
  if (uniform.integer) return {"int", "bool"};
  if (count > 4) return {count == 9 ? "mat3" : "mat4", count == 9 ? "mat3x3" : "mat4x4"};
  return {glsl_name(ComponentType::Float, count), count == 1 ? "bool" : fmt::format("bvec{}", count)};
}

// A type that is not one of GLSL's own may be a macro, and is left to the compiler.
void check_type(const Object& shader, const std::vector<GlslVariable>& declared, const std::string& name,
                const std::vector<std::string>& fitting) {
  std::string other;
  for (const GlslVariable& variable : declared) {
    if (variable.name != name) continue;
    if (std::ranges::count(fitting, variable.type) > 0 || !is_reserved_in_glsl(variable.type)) return;
    other = variable.type;
  }
  if (!other.empty())
    shader.fail(fmt::format("the GLSL declares \"{}\" as {}, but the draw gives it as {}", name, other,
                            fitting.front()));
}

void check_vertex_shader(const Value& given, const GlslSource& vertex, const Draw& draw) {
  if (draw.mesh && draw.mesh->mode == DrawMode::Points && !vertex.sets_point_size)
    given.fail("for POINTS, the vertex shader must set gl_PointSize to the draw's \"pointSize\"");
  for (const GlslVariable& input : vertex.inputs) {
    if (input.location == kUntouchedLocation || input.location >= kAttributeLocations)
      given.fail(fmt::format("\"{}\" needs a location below {} other than {}, which the harness keeps unset",
                             input.name, kAttributeLocations, kUntouchedLocation));
  }
}

}  // namespace

std::string read_glsl(const std::optional<Value>& value) {
  if (!value) return {};
  std::string text;
  for (const Value& line : value->flattened(kMaxGlslLength)) {
    const std::string part = line.text();
    text += part.ends_with('\n') ? part : part + '\n';
    if (text.size() > kMaxGlslLength)
      value->fail(fmt::format("this GLSL exceeds the limit of {} bytes", kMaxGlslLength));
  }
  // Text from a Windows file may start with a byte-order mark, which no GLSL compiler takes.
  if (constexpr std::string_view kMark = "\uFEFF"; text.starts_with(kMark)) text.erase(0, kMark.size());
  value->charge(ReadBudget::Item::GlslBytes, text.size());
  if (text.empty() || text.find('\0') != std::string::npos)
    value->fail("GLSL is some text without a null character");
  if (scan_glsl(text).is_300 && text[text.find_first_not_of(" \t")] != '#')
    value->fail("#version 300 es must be on the first line");
  return text;
}

void check_own_glsl(const Object& shader, const Draw& draw) {
  const GlslSource fragment = scan_glsl(draw.shader->fragment);
  std::vector<GlslVariable> declared = fragment.uniforms;
  if (const auto given = shader.get("vertex")) {
    const GlslSource vertex = scan_glsl(draw.shader->vertex);
    if (vertex.is_300 != fragment.is_300) given->fail("the two shaders must have the same #version");
    check_vertex_shader(*given, vertex, draw);
    declared.insert(declared.end(), vertex.uniforms.begin(), vertex.uniforms.end());
  }
  for (const Uniform& uniform : draw.uniforms)
    check_type(shader, declared, uniform.name, types_that_take(uniform));
  for (const Sampler& sampler : draw.samplers)
    check_type(shader, declared, sampler.name, {glsl_name(sampler.type)});
}

}  // namespace alphacts
