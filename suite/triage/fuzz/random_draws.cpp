#include <algorithm>
#include <array>
#include <string>

#include "suite/triage/fuzz/dice.h"

namespace alphacts {
namespace {

float random_coordinate(Dice& dice, int side) {
  return static_cast<float>(dice.one_in(2) ? 4 * dice.below(side + 1) : dice.below(4 * side + 1)) / 4;
}

float random_depth(Dice& dice) { return static_cast<float>(1 + dice.below(7)) / 8; }

Mesh random_mesh(Dice& dice, Size size) {
  Mesh mesh{dice.any<DrawMode>()};
  const float z = random_depth(dice);
  for (const size_t count = 3 + dice.below(4); mesh.vertices.size() < count;)
    mesh.vertices.push_back({random_coordinate(dice, size.width), random_coordinate(dice, size.height), z});
  if (dice.one_in(3)) {
    mesh.index_type =
        dice.pick(std::array{PixelType::UnsignedByte, PixelType::UnsignedShort, PixelType::UnsignedInt});
    while (mesh.indices.size() < 6) mesh.indices.push_back(dice.below(mesh.vertices.size()));
  }
  if (dice.one_in(4))
    mesh.instances = {{0, 0}, {static_cast<float>(dice.below(2)), static_cast<float>(dice.below(2))}};
  if (mesh.mode != DrawMode::Points) return mesh;
  // A point must lie wholly inside the viewport.
  mesh.point_size = static_cast<float>(1 + dice.below(std::min({size.width, size.height, 4})));
  const float half = mesh.point_size / 2;
  for (Vertex& vertex : mesh.vertices) {
    vertex.x = std::clamp(vertex.x, half, static_cast<float>(size.width) - half);
    vertex.y = std::clamp(vertex.y, half, static_cast<float>(size.height) - half);
  }
  return mesh;
}

Attribute random_tint(Dice& dice, const Draw& draw) {
  Attribute tint{.name = "tint",
                 .size = 1 + dice.below(4),
                 .rate = dice.one_in(2) ? AttributeRate::Vertex : dice.any<AttributeRate>()};
  size_t count = 1;
  if (tint.rate == AttributeRate::Vertex) count = draw.mesh ? draw.mesh->vertices.size() : 4;
  if (tint.rate == AttributeRate::Instance && draw.mesh)
    count = std::max<size_t>(draw.mesh->instances.size(), 1);
  tint.normalized = tint.rate != AttributeRate::Draw && dice.one_in(2);
  tint.data =
      Pixels::array_of(tint.normalized ? PixelType::UnsignedByte : PixelType::Float, count * tint.size);
  for (size_t i = 0; i < tint.data.element_count(); ++i)
    tint.data.set_element(i, tint.normalized ? dice.below(256) : dice.byte());
  return tint;
}

void add_random_shader(Dice& dice, Draw& draw, const std::string& texture) {
  draw.attributes = {random_tint(dice, draw)};
  draw.uniforms = {{"fade", {dice.byte()}}};
  Shader shader{.precision = dice.one_in(2) ? GlslPrecision::High : dice.any<GlslPrecision>(),
                .version = dice.one_in(4) ? std::optional(GlslVersion::Es300) : std::nullopt};
  std::string color =
      dice.pick(std::array{"tint", "tint * fade", "vec4(tint.rgb * tint.a, tint.a)", "vec4(tint.rgb, fade)"});
  if (!draw.mesh && dice.one_in(2)) {
    const bool layered = texture == "layers";
    draw.samplers = {{"image", texture, {layered ? dice.any<TextureTarget>() : TextureTarget::Texture2d}}};
    const bool flat = draw.samplers[0].type.target == TextureTarget::Texture2d;
    color = std::string("texture(image, ") + (flat ? "uv" : "vec3(uv * 0.8, 1)") + ") * " + color;
  }
  shader.outputs = {color};
  if (dice.one_in(3)) shader.discard_if = "tint.r < fade";
  if (dice.one_in(4)) shader.outputs.emplace_back("tint.abgr");
  draw.shader = shader;
}

}  // namespace

Draw random_draw(Dice& dice, Size size, const std::string& texture) {
  Draw draw;
  if (dice.one_in(2)) {
    draw.mesh = random_mesh(dice, size);
  } else {
    draw.z = random_depth(dice);
    const Rect box = dice.rect_in(size);
    if (dice.one_in(2))
      draw.rect = {static_cast<float>(box.x), static_cast<float>(box.y), static_cast<float>(box.width),
                   static_cast<float>(box.height)};
  }
  if (dice.one_in(3)) {
    draw.color = dice.color();
  } else {
    add_random_shader(dice, draw, texture);
  }
  return draw;
}

}  // namespace alphacts
