#include <fmt/core.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "harness/case/write/json_fields.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

Json vertex_json(const Vertex& vertex) {
  Json list = json_of(std::array{vertex.x, vertex.y});
  if (vertex.z != Vertex{}.z || vertex.w != 1) list.push_back(json_of(vertex.z));
  if (vertex.w != 1) list.push_back(json_of(vertex.w));
  return list;
}

class DrawWriter {
 public:
  explicit DrawWriter(LargePictures large_pictures) : brief_(large_pictures == LargePictures::LeftOut) {}

  Json write(const Draw& draw) {
    Fields fields;
    if (!draw.texture.empty()) fields.add("texture", draw.texture);
    if (draw.texture.empty() && !draw.shader) fields.add("color", draw.color);
    fields.add("secondColor", draw.second_color).add("rect", draw.rect).add_unless("z", draw.z, Draw{}.z);
    if (draw.mesh) add_mesh(fields, *draw.mesh);

    Json attributes;
    Json uniforms;
    Json samplers;
    for (const Attribute& attribute : draw.attributes) {
      Json& written = attributes[attribute.name] = attribute_json(attribute);
      if (written.contains("data")) written["data"] = shortened(written["data"]);
    }
    for (const Uniform& uniform : draw.uniforms) uniforms[uniform.name] = uniform_json(uniform);
    for (const Sampler& sampler : draw.samplers)
      samplers[sampler.name] =
          Fields().add_unless("texture", sampler.texture, {}).add("type", glsl_name(sampler.type)).take();
    if (!attributes.empty()) fields.add_json("attributes", attributes);
    if (!uniforms.empty()) fields.add_json("uniforms", uniforms);
    if (!samplers.empty()) fields.add_json("samplers", samplers);
    if (draw.shader) fields.add_json("shader", shader_json(*draw.shader));
    return fields.take();
  }

 private:
  Json shortened(const Json& list) const {
    return brief_ && list.size() > kMostElementsShown ? Json(fmt::format("<{} values>", list.size())) : list;
  }

  void add_mesh(Fields& fields, const Mesh& mesh) const {
    Json vertices = Json::array();
    for (const Vertex& vertex : mesh.vertices) vertices.push_back(vertex_json(vertex));
    fields.add("mode", mesh.mode).add_json("vertices", shortened(vertices));
    if (!mesh.indices.empty())
      fields.add_json("indices", shortened(mesh.indices)).add("indexType", mesh.index_type);
    if (!mesh.instances.empty()) fields.add_json("instances", shortened(list_of(mesh.instances)));
    fields.add_unless("pointSize", mesh.point_size, 1.0F);
  }

  Json glsl_json(std::string_view glsl) const {
    const std::vector<std::string_view> lines = split(glsl.substr(0, glsl.size() - 1), '\n');
    return brief_ ? Json(fmt::format("<{} lines>", lines.size())) : Json(glsl);
  }

  Json shader_json(const Shader& shader) const {
    Json outputs = Json::array();
    for (const std::string& output : shader.outputs)
      outputs.push_back(output.empty() ? Json() : Json(output));
    Fields fields;
    fields.add_json("outputs", outputs).add_unless("outputType", shader.output_type, ComponentType::Float);
    fields.add_unless("discardIf", shader.discard_if, {}).add("precision", shader.precision);
    if (shader.version) fields.add("version", static_cast<int>(*shader.version));
    if (!shader.vertex.empty())
      fields.add_json("vertex", glsl_json(shader.vertex)).add("position", shader.position);
    if (!shader.fragment.empty()) fields.add_json("fragment", glsl_json(shader.fragment));
    return fields.take();
  }

  bool brief_;
};

}  // namespace

Json attribute_json(const Attribute& attribute) {
  Fields fields;
  if (attribute.data.element_count() > 0) {
    fields.add_json("data", data_json(attribute.data))
        .add("size", attribute.size)
        .add_unless("type", attribute.data.transfer().type, PixelType::Float);
    fields.add_unless("normalized", attribute.normalized, false)
        .add_unless("per", attribute.rate, AttributeRate::Vertex);
  }
  return fields.add("as", attribute.declared).take();
}

Json uniform_json(const Uniform& uniform) {
  return uniform.integer ? Fields().add("int", static_cast<int>(uniform.values[0])).take()
                         : list_of(uniform.values);
}

Json draw_json(const Draw& draw, LargePictures large_pictures) {
  return DrawWriter(large_pictures).write(draw);
}

}  // namespace alphacts
