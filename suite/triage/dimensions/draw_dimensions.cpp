// The arguments of draws, clears and blits, and what a draw's shaders do.

#include "harness/system/text.h"
#include "reference/model/context/prediction.h"
#include "suite/triage/dimensions/table.h"

namespace alphacts {
namespace {

// A mesh of this mode that covers the viewport, or as much of it as the mode can.
Mesh covering_mesh(DrawMode mode, Size size, float z) {
  const auto width = static_cast<float>(size.width);
  const auto height = static_cast<float>(size.height);
  if (number_of(mode) >= number_of(DrawMode::Triangles))
    return {mode, {{0, 0, z}, {2 * width, 0, z}, {0, 2 * height, z}}};
  if (mode != DrawMode::Points) return {mode, {{-1, 0.5F, z}, {width + 1, 0.5F, z}}};
  Mesh points{mode};
  for_each_pixel(clip({{}, size}, Size{8, 8}), [&](Point pixel) {
    points.vertices.push_back({static_cast<float>(pixel.x) + 0.5F, static_cast<float>(pixel.y) + 0.5F, z});
  });
  return points;
}

bool give_indices(Mesh& mesh) {
  if (!mesh.indices.empty()) return false;
  for (size_t i = 0; i < mesh.vertices.size(); ++i) mesh.indices.push_back(static_cast<int>(i));
  return true;
}

// A quad of one colour becomes a mesh first. The reducer has edits of its own for meshes.
Dimension& about_mesh(Dimension& dimension, bool (*edit)(Mesh&, Size viewport, int code)) {
  dimension.set = [=](Variation& edited, At at, int code) {
    auto* draw = std::get_if<Draw>(&edited.test.steps[at.index]);
    if (draw == nullptr || (!draw->mesh && (draw->shader || !draw->texture.empty()))) return false;
    const Size viewport = at.state.viewport_box().size();
    draw->mesh = mesh_of(*draw, viewport);
    draw->rect.reset();
    draw->z = Draw{}.z;
    return edit(*draw->mesh, viewport, code) && allow_format(edited.test, SizedFormat::Rgba8);
  };
  return dimension.with(SideEffect::MayMaskFault).reduced_to({});
}

void add_mesh_dimensions(DimensionTable& table) {
  using enum DrawMode;
  const auto mode = [](const Draw& draw) -> Code {
    return number_of(draw.mesh ? draw.mesh->mode : TriangleStrip);
  };
  about_mesh(table.add_constant("mode", of_step<Draw>(+mode), TriangleStrip), [](Mesh& mesh, Size viewport,
                                                                                 int code) {
    Mesh other = covering_mesh(static_cast<DrawMode>(code), viewport, mesh.vertices.front().z);
    other.instances = mesh.instances;
    if (!mesh.indices.empty()) give_indices(other);
    mesh = other;
    return true;
  }).trying(codes_of({Triangles, TriangleStrip, TriangleFan, Points, Lines}));
  // The function's name says these two.
  const auto is_indexed = [](const Draw& draw) -> Code { return draw.mesh && !draw.mesh->indices.empty(); };
  about_mesh(table.add_presence("indices", of_step<Draw>(+is_indexed)),
             [](Mesh& mesh, Size, int) { return give_indices(mesh); })
      .worded("")
      .derived();
  const auto is_instanced = [](const Draw& draw) -> Code {
    return draw.mesh && !draw.mesh->instances.empty();
  };
  about_mesh(table.add_presence("instances", of_step<Draw>(+is_instanced)),
             [](Mesh& mesh, Size, int) {
               return mesh.instances.empty() && change(mesh.instances, {{0, 0}});
             })
      .worded("")
      .derived();

  const auto converted_attribute = [](At at) -> std::string {
    for (const Attribute& attribute : at.as<Draw>()->attributes) {
      const PixelType type = attribute.data.transfer().type;
      if (attribute.data.element_count() > 0 && type != PixelType::Float)
        return (attribute.normalized ? "normalized " : "") + constant_value(type).name;
    }
    return {};
  };
  table.add_named("attribute type", converted_attribute, "an attribute of {}")
      .at({CallKind::Drawing})
      .breaking("attr.conversion", {CallKind::Drawing});
}

bool shader_uses(At at, std::string_view word) {
  const Draw* draw = at.as<Draw>();
  return draw != nullptr && draw->shader && join(draw->shader->outputs, " ").find(word) != std::string::npos;
}

// The reference refuses such a fetch in a case that a driver may have to run.
Code fetch_out_of_range(At at) {
  if (!at.test.web_only || !shader_uses(at, "texelFetch")) return {};
  Case for_drivers = at.test;
  for_drivers.web_only = false;
  try {
    predict(for_drivers);
    return 0;
  } catch (const FetchOutOfRange& fetch) {
    return fetch.step == at.index ? Code(fetch.by_level ? 1 : 2) : std::nullopt;
  } catch (const InvalidCase&) {
    return {};
  }
}

// The uniforms may hold the arguments of the fetch. They become 0, which is within any texture, but for the
// component that the code counts from 1, which becomes -1.
bool move_fetch(Variation& edited, At at, int code) {
  if (!fetch_out_of_range(at)) return false;
  for (Uniform& uniform : std::get<Draw>(edited.test.steps[at.index]).uniforms) {
    for (float& value : uniform.values) value = --code == 0 ? -1 : 0;
  }
  return true;
}

// A case's own GLSL would go on doing what the expressions no longer say, so only generated shaders are
// edited.
Access of_generated_shader(Code (*get)(const Shader&), bool (*set)(Shader&, int code)) {
  const auto is_generated = [](const Draw* draw) {
    return draw != nullptr && draw->shader && !has_own_glsl(*draw);
  };
  return {[=](At at) { return is_generated(at.as<Draw>()) ? get(*at.as<Draw>()->shader) : std::nullopt; },
          [=](Variation& edited, At at, int code) {
            return is_generated(at.as<Draw>()) &&
                   set(*std::get<Draw>(edited.test.steps[at.index]).shader, code);
          }};
}

Code writes_out_variable(At at) {
  const Draw* draw = at.as<Draw>();
  if (draw == nullptr || has_own_glsl(*draw)) return {};
  if (draw->shader) return parse_shader(in_dialect(*draw, dialect_of(at.test))).glsl_300;
  return dialect_of(at.test).glsl_300 || draw->second_color || at.state.bound().colors[1];
}

bool set_glsl_version(Variation& edited, At at, int code) {
  if (writes_out_variable(at).value_or(code) == code || at.as<Draw>()->second_color) return false;
  Draw& draw = std::get<Draw>(edited.test.steps[at.index]);
  draw = in_dialect(draw, dialect_of(at.test));
  draw.shader->version = code != 0 ? GlslVersion::Es300 : GlslVersion::Es100;
  return allow_format(edited.test, SizedFormat::Rgba8);
}

// The last one, if there are several.
const Texture* sampled_texture(At at) {
  const Draw* draw = at.as<Draw>();
  if (draw == nullptr) return nullptr;
  const auto found =
      at.state.textures.find(draw->samplers.empty() ? draw->texture : draw->samplers.back().texture);
  return found != at.state.textures.end() ? &found->second : nullptr;
}

void add_shader_dimensions(DimensionTable& table) {
  const std::vector draws{CallKind::Drawing};
  for (const auto& [word, rule] : {std::pair{"gl_PointCoord", "geom.points"},
                                   {"gl_FragCoord", ""},
                                   {"texelFetch", ""},
                                   {"textureLod", "tex.level-choice"}})
    table.add_presence(word, {[used = word](At at) { return shader_uses(at, used); }}).breaking(rule, draws);
  table
      .add_choice("texelFetch argument out of range", {fetch_out_of_range, move_fetch},
                  {"within the texture", "from a level that the texture lacks", "outside the image"})
      .worded("texelFetch {}")
      .trying({0, 1, 2, 3, 4})
      .breaking("tex.fetch-out-of-range", draws);
  table
      .add_presence(
          "discard",
          of_generated_shader([](const Shader& it) -> Code { return !it.discard_if.empty(); },
                              [](Shader& it, int code) { return code == 0 && change(it.discard_if, {}); }),
          "a shader that discards")
      .breaking("frag.discard", draws);
  table
      .add("precision",
           of_generated_shader([](const Shader& it) -> Code { return number_of(it.precision); },
                               [](Shader& it, int code) { return change_to_code(it.precision, code); }),
           number_of(GlslPrecision::High),
           [](int code) { return std::string(name_of(static_cast<GlslPrecision>(code))); })
      .worded("a {} shader")
      .trying(codes_of({GlslPrecision::High, GlslPrecision::Medium, GlslPrecision::Low}))
      .with(SideEffect::MayMaskFault)
      .breaking("frag.precision", draws);
  table.add_presence("own GLSL", of_step<Draw>(+[](const Draw& draw) -> Code { return has_own_glsl(draw); }),
                     "the shaders below");
  table
      .add_choice("fragment output", {writes_out_variable, set_glsl_version},
                  {"gl_FragColor", "an out variable"})
      .worded("a shader that writes {}")
      .derived()
      .reduced_to({});

  // It counts as usual, because a colour in the texture's place can hide a fault.
  table
      .add_switch("texture lookup", {[](At at) { return sampled_texture(at) != nullptr; }},
                  "a texture lookup", "no texture lookup")
      .at(draws)
      .is_always_usual = true;
  const auto filter = [](At at) {
    return sampled_texture(at) != nullptr ? Code(number_of(sampled_texture(at)->filter)) : std::nullopt;
  };
  table.add_constant("GL_TEXTURE_MIN_FILTER", {filter}, Filter::Nearest).breaking("tex.filter-linear", draws);
  const auto format = [](At at) -> Code {
    const Texture* texture = sampled_texture(at);
    return texture != nullptr && texture->has_base() && texture->any_image().format
               ? Code(number_of(*texture->any_image().format))
               : std::nullopt;
  };
  table.add_constant("sampled format", {format}, SizedFormat::Rgba8).worded("a lookup in {}");
}

void add_clear_dimensions(DimensionTable& table) {
  // The code has a bit each for colour, depth and stencil.
  const auto buffers = [](const Clear& clear) -> Code {
    return (clear.clears_color ? 1 : 0) + (clear.depth ? 2 : 0) + (clear.stencil ? 4 : 0);
  };
  const auto set_buffers = [](Clear& clear, int code) {
    if (!clear.clears_color || clear.type != ComponentType::Float) return false;
    const bool changed =
        change(clear.depth, (code & 2) != 0 ? std::optional(clear.depth.value_or(1)) : std::nullopt);
    return change(clear.stencil, (code & 4) != 0 ? std::optional(clear.stencil.value_or(0)) : std::nullopt) ||
           changed;
  };
  const auto bits_name = [](int code) {
    std::vector<std::string> bits;
    for (const char* bit : {"GL_COLOR_BUFFER_BIT", "GL_DEPTH_BUFFER_BIT", "GL_STENCIL_BUFFER_BIT"}) {
      if (std::exchange(code, code / 2) % 2 != 0) bits.emplace_back(bit);
    }
    return join(bits, " | ");
  };
  table.add("buffers cleared", of_step<Clear>(+buffers, +set_buffers), 1, bits_name)
      .worded("{}")
      .trying({1, 3, 5, 7})
      .reduced_to({1, 3, 5})
      .breaking("clear.combined", {CallKind::Clearing});
  // The function's name says it.
  table
      .add_presence("a buffer's index",
                    in_webgl2(of_step<Clear>(
                        +[](const Clear& clear) -> Code { return clear.buffer.has_value(); },
                        +[](Clear& clear, int code) {
                          return clear.type == ComponentType::Float &&
                                 clear.buffer.has_value() != (code != 0) &&
                                 change(clear.buffer, code != 0 ? DrawBuffer(0) : std::nullopt);
                        })))
      .worded("")
      .derived();
  const auto alpha = [](const Clear& clear) {
    return clear.clears_color && clear.type == ComponentType::Float
               ? Code(class_of_alpha(clear.color[kAlpha]))
               : std::nullopt;
  };
  add_alpha_class(table, "clear alpha",
                  of_step<Clear>(
                      +alpha, +[](Clear& clear, int code) {
                        return clear.clears_color && clear.type == ComponentType::Float &&
                               change(clear.color[kAlpha], kAlphaOfClass[code]);
                      }));
}

Code scales_or_flips(At at) {
  const Blit* blit = at.as<Blit>();
  if (blit == nullptr) return {};
  const Corners from = blit->source.value_or(corners_of(at.state.framebuffers.at(blit->from).size));
  const Corners to = blit->destination.value_or(corners_of(at.state.bound().size));
  return from[2] - from[0] != to[2] - to[0] || from[3] - from[1] != to[3] - to[1];
}

bool set_flipping(Variation& edited, At at, int code) {
  if (scales_or_flips(at).value_or(code) == code) return false;
  Blit& blit = std::get<Blit>(edited.test.steps[at.index]);
  const auto [x0, y0, x1, y1] = blit.destination.value_or(corners_of(at.state.bound().size));
  if (code == 0) blit.source = Corners{x0, y0, x1, y1};
  if (code != 0) blit.destination = Corners{x1, y0, x0, y1};
  return true;
}

}  // namespace

void add_draw_dimensions(DimensionTable& table) {
  add_mesh_dimensions(table);
  add_shader_dimensions(table);
  add_clear_dimensions(table);
  table.add_constant("filter", of_step<Blit>(&Blit::filter), Filter::Nearest)
      .trying(codes_of({Filter::Nearest, Filter::Linear}));
  table
      .add_switch("scaling or flipping", {scales_or_flips, set_flipping}, "scaling or flipping",
                  "equal rectangles")
      .breaking("blit.rectangles", {CallKind::Blitting});
}

}  // namespace alphacts
