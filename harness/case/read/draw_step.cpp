// The step "draw": its geometry, its inputs and its shader.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "harness/case/limits.h"
#include "harness/case/read/step_reader.h"
#include "harness/case/shaders/own_glsl.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "reference/webgl/glsl_source.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

// GL ES promises only four subpixel bits, so any finer coordinate could be moved.
float read_coordinate(const Value& value) {
  const float coordinate = value.number_in(-kMaxSide, 2 * kMaxSide);
  if (coordinate * 16 != std::round(coordinate * 16))
    value.fail("a coordinate is a multiple of 1/16 of a pixel");
  return coordinate;
}

std::vector<Value> limited_list(const Value& value) {
  std::vector<Value> items = value.list();
  if (items.empty() || items.size() > kMaxVertices)
    value.fail(fmt::format("expected from 1 to {} entries", kMaxVertices));
  return items;
}

Vertex read_vertex(const Value& value, float z) {
  const std::vector<Value> in = value.list();
  if (in.size() < 2 || in.size() > 4) value.fail("a vertex is x and y, then perhaps a depth and w");
  return {read_coordinate(in[0]), read_coordinate(in[1]), in.size() > 2 ? in[2].number_in(0, 1) : z,
          in.size() > 3 ? in[3].number_in(0.125, 8) : 1};
}

void read_indices(const Object& object, Mesh& mesh) {
  using enum PixelType;
  if (const auto type = object.get("indexType")) {
    mesh.index_type = type->constant<PixelType>("type");
    if (mesh.index_type != UnsignedByte && mesh.index_type != UnsignedShort && mesh.index_type != UnsignedInt)
      type->fail("indices are UNSIGNED_BYTE, UNSIGNED_SHORT or UNSIGNED_INT");
  }
  // In WebGL 2 the largest index of a type restarts the primitive.
  const int last =
      std::min(static_cast<int>(mesh.vertices.size()) - 1, mesh.index_type == UnsignedByte ? 254 : 65534);
  for (const Value& index : object.require("indices").flattened(kMaxVertices))
    mesh.indices.push_back(index.integer(0, last));
  if (mesh.indices.empty()) object.require("indices").fail("expected at least one index");
}

Mesh read_mesh(const Object& object, float z) {
  Mesh mesh;
  if (const auto mode = object.get("mode")) mesh.mode = mode->constant<DrawMode>("mode");
  for (const Value& vertex : limited_list(object.require("vertices")))
    mesh.vertices.push_back(read_vertex(vertex, z));
  if (object.get("indices")) {
    read_indices(object, mesh);
  } else {
    object.forbid({"indexType"}, "without \"indices\"");
  }
  if (const auto instances = object.get("instances")) {
    for (const Value& instance : limited_list(*instances)) {
      const std::vector<Value> in = instance.list(2, "x and y");
      mesh.instances.push_back({read_coordinate(in[0]), read_coordinate(in[1])});
    }
  }
  if (mesh.mode != DrawMode::Points) object.forbid({"pointSize"}, "except for POINTS");
  if (const auto size = object.get("pointSize"))
    mesh.point_size = static_cast<float>(size->integer(1, kMaxPointSize));
  return mesh;
}

void read_geometry(const Object& object, Draw& draw) {
  const float z = object.get("z") ? object.require("z").number_in(0, 1) : draw.z;
  if (object.get("vertices")) {
    object.forbid({"rect"}, "beside \"vertices\"");
    draw.mesh = read_mesh(object, z);
    return;
  }
  object.forbid({"mode", "indices", "indexType", "instances", "pointSize"}, "without \"vertices\"");
  draw.z = z;
  if (const auto rect = object.get("rect"))
    std::ranges::transform(rect->list(4, "x, y, width and height"), draw.rect.emplace().begin(),
                           read_coordinate);
}

// Names go into GLSL and into reproducers.
std::string read_identifier(const Value& value) {
  std::string name = read_name(value);
  if (identifier_at(name) != name || (name[0] >= '0' && name[0] <= '9') || name.starts_with("gl_"))
    value.fail("this is no name for a GLSL variable");
  return name;
}

// In a case's own GLSL, a uniform may be an element or a member, such as lights[0].color.
std::string read_uniform_path(const Value& value) {
  std::string path = read_name(value);
  std::string name = path;
  std::erase_if(name,
                [](char character) { return character == '[' || character == ']' || character == '.'; });
  if (identifier_at(name) != name) value.fail("this is no name for a GLSL variable");
  return path;
}

// For a variable that the harness declares, beside its own output0, second_output and each attribute's _in.
std::string read_generated_name(const Value& value) {
  std::string name = read_identifier(value);
  const bool is_output = name == "second_output" || (name.starts_with("output") && name.size() == 7);
  if (is_reserved_in_glsl(name) || is_output || name.ends_with("_in") || name.ends_with('_'))
    value.fail("GLSL or the harness reserves this name; choose another");
  return name;
}

void check_attribute(const Object& object, const Attribute& attribute) {
  const PixelType type = attribute.data.transfer().type;
  const bool packed_4 = type == PixelType::Packed2101010 || type == PixelType::PackedSigned2101010;
  if (is_packed(type) && (!packed_4 || attribute.size != 4))
    object.fail("the packed types of attributes are the two 2_10_10_10_REV, with a size of 4");
  const size_t per_value = packed_4 ? 1 : attribute.size;
  if (attribute.data.element_count() == 0 || attribute.data.element_count() % per_value != 0)
    object.require("data").fail(fmt::format("expected {} numbers for each value", per_value));
  if (attribute.rate == AttributeRate::Draw &&
      (type != PixelType::Float || attribute.data.element_count() != per_value))
    object.fail("an attribute that is constant for the draw is one value of floats");
  if (is_integer(attribute.declared) && (is_float(type) || packed_4 || attribute.normalized ||
                                         is_signed(type) != (attribute.declared == GlslType::Ivec4)))
    object.fail("an ivec4 takes plain signed integers, and a uvec4 unsigned ones");
}

// How many numbers the first value of a list has, if the values are lists.
int nested_size(const Value& data) {
  const std::vector<Value> values = data.list();
  if (values.empty() || !values[0].is(Kind::List)) return 4;
  const size_t size = values[0].list().size();
  if (size < 1 || size > 4) values[0].fail("a value has from one to four numbers");
  return static_cast<int>(size);
}

Attribute read_attribute(std::string name, const Value& value) {
  Attribute attribute{std::move(name)};
  if (value.is(Kind::List)) {
    attribute.size = nested_size(value);
    for (const Value& one : limited_list(value)) one.list(attribute.size, "the components of one vertex");
    attribute.data = read_array(value, PixelType::Float);
    attribute.declared = static_cast<GlslType>(attribute.size - 1);
    return attribute;
  }

  const Object object(value, kAttributeKeys);
  if (const auto declared = object.get("as")) attribute.declared = declared->word<GlslType>("GLSL type");
  const std::optional<Value> data = object.get("data");
  if (!data) {
    object.forbid({"size", "type", "normalized", "per"}, "without \"data\"");
    if (is_integer(attribute.declared)) object.fail("an attribute without data holds floats");
    attribute.rate = AttributeRate::Draw;
    return attribute;
  }
  attribute.size = nested_size(*data);
  object.read("size", attribute.size, 1, 4);
  object.read("normalized", attribute.normalized);
  if (const auto rate = object.get("per")) attribute.rate = rate->word<AttributeRate>("rate");
  attribute.data = read_array(
      *data, object.get("type") ? object.require("type").constant<PixelType>("type") : PixelType::Float);
  check_attribute(object, attribute);
  return attribute;
}

Uniform read_uniform(std::string name, const Value& value) {
  Uniform uniform{std::move(name)};
  if (value.is(Kind::Object)) {
    uniform.integer = true;
    uniform.values = {static_cast<float>(
        Object(value, kIntegerUniformKeys).require("int").integer(-kLargestInteger, kLargestInteger))};
  } else if (value.is(Kind::String)) {
    std::ranges::copy(value.color(), std::back_inserter(uniform.values));
  } else {
    for (const Value& one : value.flattened(16))
      uniform.values.push_back(one.is(Kind::Boolean) ? static_cast<float>(one.boolean())
                                                     : one.number_in(-1e9, 1e9));
  }
  const size_t count = uniform.values.size();
  if (count == 0 || (count > 4 && count != 9 && count != 16))
    value.fail("a uniform has up to 4 numbers, or 9 or 16 for a matrix");
  return uniform;
}

Sampler read_sampler(std::string name, const Value& value) {
  if (!value.is(Kind::Object)) return {std::move(name), read_name(value)};
  const Object object(value, kSamplerKeys);
  Sampler sampler{std::move(name), object.get("texture") ? read_name(object.require("texture")) : ""};
  const std::optional<Value> type = object.get("type");
  if (!type) return sampler;
  std::vector<std::string> names;
  for (const SamplerType known : all_sampler_types()) {
    sampler.type = known;
    if (names.emplace_back(glsl_name(known)) == type->text()) return sampler;
  }
  fail_unknown(type->node(), "sampler type", type->text(), {names.begin(), names.end()});
}

void read_inputs(const Object& object, Draw& draw) {
  std::set<std::string> harness_own{draw.shader ? draw.shader->position : Shader{}.position};
  if (draw.mesh && !draw.mesh->instances.empty()) harness_own.insert("offset");
  if (draw.second_color) harness_own.insert("second");
  std::set<std::string> taken;
  const auto read_each = [&](std::string_view key, size_t limit, auto& list, auto read_one) {
    if (!object.get(key)) return;
    for (const auto& [name, value] : object.require(key).members(limit)) {
      const bool is_attribute = key == "attributes";
      const bool is_own =
          draw.shader && !(is_attribute ? draw.shader->vertex : draw.shader->fragment).empty();
      const auto read = !is_own ? read_generated_name : is_attribute ? read_identifier : read_uniform_path;
      if (harness_own.contains(read(name)) || (name.text() == "uv" && !is_attribute))
        name.fail("the harness gives the draw a variable of this name; choose another");
      if (!taken.insert(name.text()).second) name.fail("the draw has another variable of this name");
      list.push_back(read_one(name.text(), value));
    }
  };
  read_each("attributes", kMaxAttributes - (draw.mesh ? 0 : 1), draw.attributes, read_attribute);
  read_each("uniforms", kMaxUniforms, draw.uniforms, read_uniform);
  read_each("samplers", kMaxSamplers, draw.samplers, read_sampler);
  if (std::ranges::count_if(draw.attributes,
                            [](const Attribute& one) { return one.data.element_count() == 0; }) > 1)
    object.require("attributes").fail("only one attribute can be left without data");
}

std::string read_expression(const Value& value, const Declarations& declared, bool is_condition) {
  std::string text = value.text();
  if (text.size() > kMaxExpressionLength)
    value.fail(fmt::format("this expression exceeds the limit of {} characters", kMaxExpressionLength));
  value.charge(ReadBudget::Item::GlslBytes, text.size());
  try {
    if ((parse_expression(text, declared).width == kCondition) != is_condition)
      value.fail(is_condition ? "expected a comparison"
                              : "an output is a number or a vector, and no comparison");
  } catch (const std::invalid_argument& mistake) {
    value.fail(printable(mistake.what()));
  }
  return text;
}

Shader read_shader_options(const Object& object) {
  Shader shader{.vertex = read_glsl(object.get("vertex")), .fragment = read_glsl(object.get("fragment"))};
  if (shader.fragment.empty()) {
    object.forbid({"vertex"}, "without \"fragment\"");
  } else {
    object.forbid({"version"}, "beside \"fragment\"");
    shader.precision = GlslPrecision::Medium;
  }
  if (shader.vertex.empty()) object.forbid({"position"}, "without \"vertex\"");
  if (const auto position = object.get("position")) shader.position = read_identifier(*position);
  if (const auto type = object.get("outputType"))
    shader.output_type = type->word<ComponentType>("output type");
  if (const auto precision = object.get("precision"))
    shader.precision = precision->word<GlslPrecision>("precision");
  if (const auto version = object.get("version")) {
    if (version->number() != 100 && version->number() != 300) version->fail("expected 100 or 300");
    shader.version = version->number() == 300 ? GlslVersion::Es300 : GlslVersion::Es100;
  }
  return shader;
}

void read_expressions(const Object& object, Draw& draw) {
  const Declarations declared = declarations_of(with_shader(draw));
  const Value given = object.require("outputs");
  const std::vector<Value> outputs = given.is(Kind::List) ? given.list() : std::vector{given};
  if (outputs.size() > kDrawBuffers)
    given.fail(fmt::format("more than the limit of {} outputs", kDrawBuffers));
  for (const Value& output : outputs)
    draw.shader->outputs.push_back(output.is_absent() ? "" : read_expression(output, declared, false));
  if (const auto condition = object.get("discardIf"))
    draw.shader->discard_if = read_expression(*condition, declared, true);
}

}  // namespace

Step read_draw(const Value& value, const StepContext&) {
  const Object object(value, kDrawKeys);
  const auto color = object.get("color");
  const auto texture = object.get("texture");
  const auto shader = object.get("shader");
  if (shader)
    object.forbid({"color", "texture"}, R"(beside a "shader", which takes "uniforms" and "samplers")");
  if (std::ranges::count(std::array{color.has_value(), texture.has_value(), shader.has_value()}, true) != 1)
    object.fail(R"(a draw needs either "color" or "texture", or else a "shader")");
  Draw draw;
  if (color) draw.color = color->color();
  if (texture) draw.texture = read_name(*texture);
  if (const auto second = object.get("secondColor")) draw.second_color = second->color();
  read_geometry(object, draw);

  if (shader) {
    draw.shader = read_shader_options(Object(*shader, kShaderKeys));
  } else {
    object.forbid({"uniforms", "samplers"}, "without a \"shader\"");
  }
  read_inputs(object, draw);
  if (shader) {
    const Object keys(*shader, kShaderKeys);
    read_expressions(keys, draw);
    check_own_glsl(keys, draw);
  }
  const bool needs_uv = texture && draw.mesh;
  const bool has_only_uv = draw.attributes.size() == 1 && draw.attributes[0].name == "uv" &&
                           draw.attributes[0].declared == GlslType::Vec2;
  if (needs_uv && !has_only_uv)
    object.fail(R"(a texture on "vertices" needs the one attribute "uv", with two numbers for each)");
  if (!shader && !needs_uv) object.forbid({"attributes"}, "without a \"shader\"");
  return draw;
}

}  // namespace alphacts
