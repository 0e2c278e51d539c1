#include "harness/native/mesh_painter.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "harness/native/gl_formats.h"
#include "harness/native/program.h"
#include "reference/webgl/glsl_source.h"

namespace alphacts {
namespace {

constexpr size_t kMostProgramsKept = 24;

template <class Numbers>
Pixels array_from(PixelType type, const Numbers& numbers) {
  Pixels array = Pixels::array_of(type, numbers.size());
  for (size_t i = 0; i < numbers.size(); ++i) array.set_element(i, numbers[i]);
  return array;
}

Attribute clip_positions(const Mesh& mesh, Size viewport) {
  std::vector<double> numbers;
  for (const auto& [x, y, z, w] : mesh.vertices)
    numbers.insert(numbers.end(), {(2.0 * x / viewport.width - 1) * w, (2.0 * y / viewport.height - 1) * w,
                                   (2.0 * z - 1) * w, w});
  return {.data = array_from(PixelType::Float, numbers)};
}

Attribute clip_offsets(const Mesh& mesh, Size viewport) {
  std::vector<double> numbers;
  for (const auto& [x, y] : mesh.instances)
    numbers.insert(numbers.end(), {2.0 * x / viewport.width, 2.0 * y / viewport.height});
  return {.data = array_from(PixelType::Float, numbers), .size = 2, .rate = AttributeRate::Instance};
}

}  // namespace

GLuint MeshPainter::linked(const DrawProgram& program) {
  // A uniform keeps its value, so a program is shared only by draws that set the same ones.
  std::string key = program.vertex + program.fragment;
  for (const auto& [name, location] : program.locations) key += fmt::format("\n{} {}", name, location);
  for (const Uniform& uniform : program.uniforms) key += "\n" + uniform.name;
  if (const auto known = programs_.find(key); known != programs_.end()) return known->second;
  if (programs_.size() >= kMostProgramsKept) {
    for (const auto& entry : std::exchange(programs_, {})) gl_.DeleteProgram(entry.second);
  }

  gl_.require_glsl_es(program.glsl_300);
  // Desktop GL would take a shader without a version for its own GLSL 1.10.
  const auto versioned = [&](const std::string& source) {
    return gl_.is_desktop() && !scan_glsl(source).has_version ? "#version 100\n#line 1\n" + source : source;
  };
  const GLuint name =
      link_program(gl_, versioned(program.vertex), versioned(program.fragment), program.locations);
  return programs_[key] = name;
}

void MeshPainter::prepare_points(float size) const {
  if (gl_.is_desktop()) {
    gl_.Enable(GL_PROGRAM_POINT_SIZE);
    gl_.Enable(GL_POINT_SPRITE);
  }
  std::array<GLint, 2> range{};
  gl_.GetIntegerv(GL_ALIASED_POINT_SIZE_RANGE, range.data());
  if (size > static_cast<float>(range[1]))
    throw Unsupported({SkipReason::Optional, Feature::LargePoints},
                      fmt::format("the driver's points are at most {} wide", range[1]));
}

void MeshPainter::set_uniform(GLuint program, const Uniform& uniform) const {
  const GLint location = gl_.GetUniformLocation(program, uniform.name.c_str());
  const std::vector<float>& values = uniform.values;
  if (uniform.integer) return gl_.Uniform1i(location, values[0]);
  if (values.size() == 1) return gl_.Uniform1f(location, values[0]);
  if (values.size() == 2) return gl_.Uniform2f(location, values[0], values[1]);
  if (values.size() == 3) return gl_.Uniform3f(location, values[0], values[1], values[2]);
  if (values.size() == 4) return gl_.Uniform4fv(location, 1, values.data());
  if (values.size() == 9) return gl_.UniformMatrix3fv(location, 1, GL_FALSE, values.data());
  gl_.UniformMatrix4fv(location, 1, GL_FALSE, values.data());
}

void MeshPainter::set_attribute(int location, const Attribute& attribute, Objects& objects) const {
  if (attribute.rate == AttributeRate::Draw) {
    if (location == 0) gl_.DisableVertexAttribArray(0);  // The plain quad leaves it on.
    const auto at = [&](size_t i) { return attribute.data.element(i); };
    if (attribute.size == 1) return gl_.VertexAttrib1f(location, at(0));
    if (attribute.size == 2) return gl_.VertexAttrib2f(location, at(0), at(1));
    if (attribute.size == 3) return gl_.VertexAttrib3f(location, at(0), at(1), at(2));
    return gl_.VertexAttrib4f(location, at(0), at(1), at(2), at(3));
  }

  objects.make_buffer(GL_ARRAY_BUFFER, attribute.data);
  const PixelType type = attribute.data.transfer().type;
  if (is_integer(attribute.declared)) {
    gl_.VertexAttribIPointer(location, attribute.size, type, 0, nullptr);
  } else {
    gl_.VertexAttribPointer(location, attribute.size, type, attribute.normalized, 0, nullptr);
  }
  gl_.EnableVertexAttribArray(location);
  if (attribute.rate == AttributeRate::Instance) gl_.VertexAttribDivisor(location, 1);
}

void MeshPainter::draw_call(const Mesh& mesh, Objects& objects) const {
  if (mesh.indices.empty() && mesh.instances.empty())
    return gl_.DrawArrays(mesh.mode, 0, mesh.vertices.size());
  if (mesh.indices.empty())
    return gl_.DrawArraysInstanced(mesh.mode, 0, mesh.vertices.size(), mesh.instances.size());
  objects.make_buffer(GL_ELEMENT_ARRAY_BUFFER, array_from(mesh.index_type, mesh.indices));
  if (mesh.instances.empty())
    return gl_.DrawElements(mesh.mode, mesh.indices.size(), mesh.index_type, nullptr);
  gl_.DrawElementsInstanced(mesh.mode, mesh.indices.size(), mesh.index_type, nullptr, mesh.instances.size());
}

void MeshPainter::draw(const Draw& draw, Dialect dialect, Size viewport, int webgl_version, Objects& objects,
                       const Textures& textures) {
  DrawProgram program = program_of(draw, dialect);
  const Mesh mesh = mesh_of(draw, viewport);
  const auto is_signed_fraction = [](const Attribute& attribute) {
    return attribute.normalized && is_signed(attribute.data.transfer().type);
  };
  if (webgl_version == 2 && !gl_.has_exact_signed_zero() &&
      std::ranges::any_of(draw.attributes, is_signed_fraction))
    throw Unsupported({SkipReason::NotApplicable, Feature::PlainGles},
                      "desktop GL before 4.2 converts signed attributes by another rule");
  if (mesh.mode == DrawMode::Points) prepare_points(mesh.point_size);

  const GLuint name = linked(program);
  gl_.UseProgram(name);
  for (const Uniform& uniform : program.uniforms) set_uniform(name, uniform);
  // The last unit comes first, so that unit 0 is active again in the end.
  for (size_t unit = program.samplers.size(); unit-- > 0;) {
    const Sampler& sampler = program.samplers[unit];
    if (program.samplers.size() > 1) gl_.ActiveTexture(GL_TEXTURE0 + unit);
    gl_.BindTexture(sampler.type.target, textures.object(sampler.texture));
    set_uniform(name, {sampler.name, {static_cast<float>(unit)}, true});
  }

  program.attributes.emplace_back(program.position_location, clip_positions(mesh, viewport));
  if (!mesh.instances.empty())
    program.attributes.emplace_back(program.offset_location, clip_offsets(mesh, viewport));
  for (const auto& [location, attribute] : program.attributes) set_attribute(location, attribute, objects);
  draw_call(mesh, objects);
  for (const auto& [location, attribute] : program.attributes) {
    if (attribute.rate != AttributeRate::Draw) gl_.DisableVertexAttribArray(location);
    if (attribute.rate == AttributeRate::Instance) gl_.VertexAttribDivisor(location, 0);
  }
}

}  // namespace alphacts
