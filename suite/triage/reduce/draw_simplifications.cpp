#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "reference/webgl/glsl_source.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/reduce/clearest_pixel.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {
namespace {

using DrawEdit = std::function<bool(Draw&)>;

// Keeps the values of one rate that `order` lists.
void reorder_attributes(Draw& draw, AttributeRate rate, const std::vector<int>& order) {
  for (Attribute& attribute : draw.attributes) {
    if (attribute.rate != rate) continue;
    const PixelType type = attribute.data.transfer().type;
    const size_t per_value = is_packed(type) ? 1 : attribute.size;
    Pixels kept = Pixels::array_of(type, order.size() * per_value);
    for (size_t i = 0; i < kept.element_count(); ++i)
      kept.set_element(i, attribute.data.element(order[i / per_value] * per_value + i % per_value));
    attribute.data = std::move(kept);
  }
}

template <class Item>
void reorder(std::vector<Item>& items, const std::vector<int>& order) {
  const std::vector<Item> before = std::exchange(items, {});
  for (const int index : order) items.push_back(before[index]);
}

// 0 to count - 1, without `length` numbers from `from` on.
std::vector<int> all_but(size_t count, size_t from, size_t length) {
  std::vector<int> order;
  for (size_t i = 0; i < count; ++i) {
    if (i < from || i >= from + length) order.push_back(static_cast<int>(i));
  }
  return order;
}

bool drop_indices(Draw& draw) {
  if (!draw.mesh || draw.mesh->indices.empty()) return false;
  const std::vector<int> order = std::exchange(draw.mesh->indices, {});
  reorder(draw.mesh->vertices, order);
  reorder_attributes(draw, AttributeRate::Vertex, order);
  draw.mesh->index_type = Mesh{}.index_type;
  return true;
}

bool drop_vertices(Draw& draw, size_t from, size_t length) {
  if (!draw.mesh) return false;
  Mesh& mesh = *draw.mesh;
  const size_t count = mesh.indices.empty() ? mesh.vertices.size() : mesh.indices.size();
  if (from + length > count || length == count) return false;
  const std::vector<int> order = all_but(count, from, length);
  if (!mesh.indices.empty()) {
    reorder(mesh.indices, order);
    return true;
  }
  reorder(mesh.vertices, order);
  reorder_attributes(draw, AttributeRate::Vertex, order);
  return true;
}

bool drop_instance(Draw& draw, size_t instance) {
  if (!draw.mesh || instance >= draw.mesh->instances.size() || draw.mesh->instances.size() == 1) return false;
  const std::vector<int> order = all_but(draw.mesh->instances.size(), instance, 1);
  reorder(draw.mesh->instances, order);
  reorder_attributes(draw, AttributeRate::Instance, order);
  return true;
}

// The one instance that is left becomes the mesh, and its attributes become the same in every vertex.
bool drop_instancing(Draw& draw) {
  if (!draw.mesh || draw.mesh->instances.size() != 1 || has_own_glsl(draw)) return false;
  const auto [right, up] = std::exchange(draw.mesh->instances, {}).front();
  for (Vertex& vertex : draw.mesh->vertices) {
    vertex.x += right;
    vertex.y += up;
  }
  reorder_attributes(draw, AttributeRate::Instance, std::vector<int>(draw.mesh->vertices.size()));
  for (Attribute& attribute : draw.attributes) {
    if (attribute.rate == AttributeRate::Instance) attribute.rate = AttributeRate::Vertex;
  }
  return true;
}

bool cover_viewport(Draw& draw) {
  if ((!draw.mesh && !draw.rect) || !draw.attributes.empty() || has_own_glsl(draw)) return false;
  if (draw.mesh) draw.z = draw.mesh->vertices.front().z;
  draw.mesh.reset();
  draw.rect.reset();
  return true;
}

bool draw_a_color(Draw& draw) {
  if (!draw.shader && draw.texture.empty()) return false;
  draw = {.color = distinct_color(0),
          .second_color = draw.second_color,
          .rect = draw.rect,
          .mesh = draw.mesh,
          .z = draw.z};
  return true;
}

bool generate_glsl(Draw& draw) {
  if (!has_own_glsl(draw)) return false;
  Shader& shader = *draw.shader;
  shader = {shader.outputs, shader.output_type, shader.discard_if, shader.precision,
            scan_glsl(shader.fragment).is_300 ? GlslVersion::Es300 : GlslVersion::Es100};
  return true;
}

// A case's own GLSL would go on doing what the expressions no longer say, so only generated shaders are
// edited.
template <class Edit>
DrawEdit on_generated(Edit edit) {
  return [=](Draw& draw) { return draw.shader && !has_own_glsl(draw) && edit(draw); };
}

template <class Item>
void add_input_drops(std::vector<DrawEdit>& edits, const Draw& original, std::vector<Item> Draw::*inputs) {
  for (const Item& input : original.*inputs)
    edits.push_back(on_generated([=, name = input.name](Draw& draw) {
      return std::erase_if(draw.*inputs, [&](const Item& one) { return one.name == name; }) > 0;
    }));
}

void add_mesh_edits(std::vector<DrawEdit>& edits, const Mesh& mesh) {
  edits.insert(edits.end(), {drop_indices, drop_instancing});
  for (size_t i = mesh.instances.size(); i-- > 0;)
    edits.emplace_back([=](Draw& draw) { return drop_instance(draw, i); });
  size_t length = 1;
  if (mesh.mode == DrawMode::Lines) length = 2;
  if (mesh.mode == DrawMode::Triangles) length = 3;
  for (size_t i = std::max(mesh.vertices.size(), mesh.indices.size()) / length; i-- > 0;)
    edits.emplace_back([=](Draw& draw) { return drop_vertices(draw, i * length, length); });
}

}  // namespace

std::vector<Simplification> draw_simplifications(const Draw& original, size_t step) {
  std::vector<DrawEdit> edits{
      draw_a_color, generate_glsl, cover_viewport, [](Draw& draw) { return change(draw.z, Draw{}.z); },
      on_generated([](Draw& draw) { return change(draw.shader->version, std::optional<GlslVersion>()); })};
  add_input_drops(edits, original, &Draw::attributes);
  add_input_drops(edits, original, &Draw::uniforms);
  add_input_drops(edits, original, &Draw::samplers);
  if (original.mesh) add_mesh_edits(edits, *original.mesh);

  std::vector<Simplification> simplifications;
  for (const DrawEdit& edit : edits)
    simplifications.emplace_back([=](Case& test) { return edit(std::get<Draw>(test.steps[step])); });
  return simplifications;
}

}  // namespace alphacts
