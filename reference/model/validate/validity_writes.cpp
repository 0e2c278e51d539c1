#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "reference/model/pipeline/attributes.h"
#include "reference/model/validate/validator.h"

namespace alphacts {
namespace {

bool fits_integer_format(const Color& color, const Storage& storage) {
  const bool with_sign = storage.encoding == Encoding::SignedInteger;
  for (int channel = 0; channel < 4; ++channel) {
    const float end = std::ldexp(1.0F, storage.bits[channel] - (with_sign ? 1 : 0));
    if (storage.bits[channel] > 0 && (color[channel] >= end || color[channel] < -end)) return false;
  }
  return true;
}

bool is_webgl1_attribute(const Attribute& attribute) {
  const PixelType type = attribute.data.transfer().type;
  return attribute.data.element_count() == 0 || type == PixelType::Float ||
         (bytes_per_element(type) <= 2 && type != PixelType::HalfFloat);
}

}  // namespace

void Validator::operator()(const Clear& step) const {
  if (step.buffer) need_webgl2("clearBuffer");
  require(!step.buffer || !step.clears_color || (!step.depth && !step.stencil),
          "no clearBuffer call clears colour together with depth or stencil");
  for (const int i : state_.drawn_attachments()) {
    const Storage& storage = state_.bound().surface(i).storage;
    if (step.clears_color && step.buffer == i && storage.is_integer() &&
        storage.component_type() == step.type)
      require(fits_integer_format(step.color, storage), "the buffer cannot hold these integers");
  }
}

void Validator::need_sampler(const Sampler& sampler) const {
  if (sampler.texture.empty())
    return require(sampler.type.type == ComponentType::Float, "an integer sampler needs a texture");
  const Texture& sampled = texture(sampler.texture);
  const SamplerType fitting{sampled.target, sampled.any_image().surface.storage.component_type()};
  require(sampler.type == fitting,
          fmt::format("the texture \"{}\" needs a shader with a {}", sampler.texture, glsl_name(fitting)));
  require(fitting.type == ComponentType::Float || sampled.last_level(),
          "an integer texture must be complete");
  require(!is_attached(sampled, state_.bound()), "a texture cannot be drawn into itself");
}

// What happens to a point or a line at the viewport's edge differs between drivers.
void Validator::need_within_viewport(const Mesh& mesh) const {
  if (number_of(mesh.mode) >= number_of(DrawMode::Triangles)) return;
  const Size size = state_.viewport_box().size();
  const float margin = mesh.mode == DrawMode::Points ? mesh.point_size / 2 : 0;
  for (const auto& [right, up] :
       mesh.instances.empty() ? std::vector<std::array<float, 2>>(1) : mesh.instances) {
    for (const Vertex& vertex : mesh.vertices) {
      const float x = vertex.x + right;
      const float y = vertex.y + up;
      require(
          std::min({x, y, static_cast<float>(size.width) - x, static_cast<float>(size.height) - y}) >= margin,
          "points and lines must lie wholly inside the viewport");
    }
  }
}

void Validator::need_inputs(const Draw& draw) const {
  const Mesh mesh = mesh_of(draw, state_.viewport_box().size());
  need_within_viewport(mesh);
  if (!mesh.instances.empty()) need_webgl2("an instanced draw");
  if (mesh.index_type == PixelType::UnsignedInt) need_webgl2("UNSIGNED_INT indices");
  for (const Sampler& sampler : draw.samplers) need_sampler(sampler);
  for (const Attribute& attribute : draw.attributes) {
    if (!is_webgl1_attribute(attribute)) need_webgl2("this type of attribute");
    if (attribute.rate == AttributeRate::Draw) continue;
    const bool per_vertex = attribute.rate == AttributeRate::Vertex;
    const size_t needed = per_vertex ? mesh.vertices.size() : mesh.instances.size();
    require(value_count(attribute) == needed,
            fmt::format("the attribute \"{}\" has {} values for {} {}", attribute.name,
                        value_count(attribute), needed, per_vertex ? "vertices" : "instances"));
  }
}

void Validator::need_outputs(const Draw& draw) const {
  ParsedShader parsed;
  try {
    parsed = parse_shader(draw);
  } catch (const std::invalid_argument& mistake) {
    throw InvalidCase(std::string("in the shader, ") + mistake.what());
  }
  if (parsed.glsl_300) need_webgl2("a shader in GLSL ES 3.00, which this draw has or needs,");
  require(!parsed.outputs.empty() || test_.context.version == 2 || state_.written_attachments().empty(),
          "WebGL 1 does not settle whether a shader without output is an error, unless colour is masked off");
  for (const size_t i : state_.written_attachments()) {
    const Storage& storage = state_.bound().surface(static_cast<int>(i)).storage;
    if (i >= parsed.outputs.size() || !parsed.outputs[i] || storage.is_normalized()) continue;
    for (int channel = parsed.outputs[i]->width; channel < 4; ++channel) {
      const bool blends = state_.buffers[i].blend && storage.is_float();
      require(!blends && (storage.bits[channel] == 0 || !state_.buffers[i].write[channel]),
              "a component that the output lacks has no bounds in a float or integer buffer");
    }
  }
}

void Validator::operator()(const Draw& step) const {
  if (step.second_color) {
    need_webgl2("secondColor");
    need(Extension::BlendFuncExtended, "secondColor");
    require(state_.drawn_attachments().size() <= 1 &&
                std::ranges::count(state_.bound().colors, nullptr) >= kDrawBuffers - 1,
            "secondColor needs a single attachment");
  }
  const bool names_second_source = std::ranges::any_of(
      state_.drawn_attachments(), [&](int i) { return state_.buffers[i].names_second_source(); });
  require(!names_second_source || state_.drawn_attachments() == std::vector{0},
          "a SRC1 factor needs a single draw buffer");
  for (const int i : state_.drawn_attachments()) {
    if (state_.buffers[i].blend && state_.bound().surface(i).storage.encoding == Encoding::Single)
      need(Extension::FloatBlend, "blending 32-bit floats");
  }
  if (step.is_plain()) {
    if (!step.texture.empty()) need_sampler({{}, step.texture});
    return;
  }
  const Draw shaded = with_shader(step);
  need_inputs(shaded);
  need_outputs(shaded);
}

void Validator::operator()(const Blit& step) const {
  need_webgl2("blit");
  const FramebufferState& source = framebuffer(step.from);
  const FramebufferState& target = state_.bound();
  const StoredImage* read = source.read_image();
  require(read != nullptr, "the source has no read buffer");
  require(std::ranges::none_of(target.colors, [&](const auto& color) { return color.get() == read; }),
          "a framebuffer cannot be blitted into itself");
  require(step.source || step.destination || source.size == target.size,
          R"(a blit between two sizes needs "source" or "destination")");
  const Corners from = step.source.value_or(corners_of(source.size));
  const Corners to = step.destination.value_or(corners_of(target.size));
  require(fits_in(rect_of(from), source.size) && fits_in(rect_of(to), target.size),
          "a blit that overhangs a framebuffer is not modelled");
  require(!source.multisampled() || (from == to && from[0] < from[2] && from[1] < from[3]),
          "a resolve cannot move, scale or flip");
  const Storage& storage = read->surface.storage;
  require(step.filter == Filter::Nearest ||
              (!source.multisampled() && !storage.is_integer() && storage.encoding != Encoding::Single),
          "this source is modelled with NEAREST only");
  for (const int i : state_.drawn_attachments()) {
    const Storage& written = target.surface(i).storage;
    require(storage.component_type() == written.component_type() &&
                (!storage.is_integer() || storage.bits[0] <= written.bits[0]),
            "integers can be blitted only into integers of the same sign and at least as many bits");
  }
}

void Validator::operator()(const Invalidate& step) const {
  need_webgl2("invalidate");
  const auto is_bounded = [](const auto& color) { return !color || color->surface.storage.is_normalized(); };
  if (step.color && !std::ranges::all_of(state_.bound().colors, is_bounded))
    need_web_only("what invalidating a float or integer framebuffer leaves");
}

}  // namespace alphacts
