#include "harness/case/shaders/draw_program.h"

#include <fmt/core.h>

#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "reference/webgl/glsl_source.h"

namespace alphacts {
namespace {

// Gives each attribute the location that the vertex shader names for it, or else the lowest that is
// free.
class Locations {
 public:
  explicit Locations(const std::string& vertex_shader) {
    for (const GlslVariable& input : scan_glsl(vertex_shader).inputs) {
      if (input.location) taken_.insert(named_[input.name] = *input.location);
    }
  }

  int place(const std::string& name) {
    if (named_.contains(name)) return named_[name];
    int location = 0;
    while (!taken_.insert(location).second) ++location;
    return location;
  }

 private:
  std::map<std::string, int> named_;
  std::set<int> taken_{kUntouchedLocation};
};

bool is_instanced(const Draw& draw) { return draw.mesh && !draw.mesh->instances.empty(); }

// In a generated vertex shader, an attribute's own name goes to the varying.
std::string input_name(const Draw& draw, const Attribute& attribute) {
  return draw.shader->vertex.empty() ? attribute.name + "_in" : attribute.name;
}

std::string varying_type(const Attribute& attribute) {
  return glsl_name(ComponentType::Float, width_of(attribute.declared));
}

std::string generate_vertex(const Draw& draw, bool glsl_300) {
  const char* input = glsl_300 ? "in" : "attribute";
  std::string head = fmt::format("{}{} vec4 position;\n", glsl_300 ? "#version 300 es\n" : "", input);
  std::string body = "  gl_Position = position;\n";
  if (is_instanced(draw)) {
    head += fmt::format("{} vec2 offset;\n", input);
    body += "  gl_Position.xy += offset * position.w;\n";
  }
  if (draw.mesh && draw.mesh->mode == DrawMode::Points)
    body += fmt::format("  gl_PointSize = {:.1f};\n", draw.mesh->point_size);
  for (const Attribute& attribute : draw.attributes) {
    const std::string name = input_name(draw, attribute);
    head += fmt::format("{} {} {};\n{} {} {};\n", input, name_of(attribute.declared), name,
                        glsl_300 ? "out" : "varying", varying_type(attribute), attribute.name);
    body += fmt::format("  {} = {};\n", attribute.name,
                        is_integer(attribute.declared) ? "vec4(" + name + ")" : name);
  }
  return head + "void main() {\n" + body + "}\n";
}

std::string fragment_inputs(const Draw& draw, bool glsl_300) {
  const std::string_view precision = name_of(draw.shader->precision);
  std::string head = glsl_300 ? "#version 300 es\n" : "";
  if (draw.second_color) head += "#extension GL_EXT_blend_func_extended : require\n";
  head += fmt::format("precision {} float;\n", precision);
  if (glsl_300) head += "precision highp int;\n";
  for (const auto& [name, width] : declarations_of({.uniforms = draw.uniforms}).widths) {
    if (!name.starts_with("gl_"))
      head += fmt::format("uniform {} {};\n", glsl_name(ComponentType::Float, width), name);
  }
  for (const Sampler& sampler : draw.samplers)
    head += fmt::format("uniform {} {} {};\n", precision, glsl_name(sampler.type), sampler.name);
  for (const Attribute& attribute : draw.attributes)
    head += fmt::format("{} {} {};\n", glsl_300 ? "in" : "varying", varying_type(attribute), attribute.name);
  return head;
}

std::string generate_fragment(const Draw& draw, const ParsedShader& parsed) {
  std::string head = fragment_inputs(draw, parsed.glsl_300);
  std::string body = parsed.discard_if
                         ? fmt::format("  if {} discard;\n", to_glsl(*parsed.discard_if, parsed.glsl_300))
                         : "";
  for (size_t i = 0; i < parsed.outputs.size(); ++i) {
    if (!parsed.outputs[i]) continue;
    const std::string type = glsl_name(draw.shader->output_type, parsed.outputs[i]->width);
    std::string value = to_glsl(*parsed.outputs[i], parsed.glsl_300);
    if (draw.shader->output_type != ComponentType::Float) value = fmt::format("{}({})", type, value);
    if (parsed.glsl_300) head += fmt::format("layout(location = {0}) out {1} output{0};\n", i, type);
    body += fmt::format("  {} = {};\n", parsed.glsl_300 ? fmt::format("output{}", i) : "gl_FragColor", value);
  }
  if (draw.second_color) {
    head += "layout(location = 0, index = 1) out vec4 second_output;\n";
    body += "  second_output = second;\n";
  }
  return head + "void main() {\n" + body + "}\n";
}

}  // namespace

DrawProgram program_of(const Draw& draw, Dialect dialect) {
  Draw shaded = in_dialect(draw, dialect);
  if (draw.second_color)
    shaded.uniforms.push_back({"second", {draw.second_color->begin(), draw.second_color->end()}});
  const ParsedShader parsed = parse_shader(shaded);
  const Shader& shader = *shaded.shader;
  DrawProgram program{
      .vertex = shader.vertex.empty() ? generate_vertex(shaded, parsed.glsl_300) : shader.vertex,
      .fragment = shader.fragment.empty() ? generate_fragment(shaded, parsed) : shader.fragment,
      .glsl_300 = parsed.glsl_300,

      .uniforms = shaded.uniforms,
      .samplers = shaded.samplers};
  Locations locations(shader.vertex);
  program.position_location = program.locations[shader.position] = locations.place(shader.position);
  if (is_instanced(draw)) program.offset_location = program.locations["offset"] = locations.place("offset");
  for (const Attribute& attribute : shaded.attributes) {
    const bool has_data = attribute.data.element_count() > 0;
    const std::string name = input_name(shaded, attribute);
    const int location = program.locations[name] = has_data ? locations.place(name) : kUntouchedLocation;
    if (has_data) program.attributes.emplace_back(location, attribute);
  }
  return program;
}

}  // namespace alphacts
