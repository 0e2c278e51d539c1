// The dimensions of writes.json, operators.json and orders.json.
#include <algorithm>
#include <variant>

#include "suite/triage/coverage/labels.h"

namespace alphacts {
namespace {

std::string target_label(const StepWithState& now, const ImageId& image) {
  if (image == canvas_id()) {
    if (now.test.native.emulate_opaque && !now.test.context.alpha) return "emulated";
    return now.test.native.surface == NativeSurface::Pbuffer ? "pbuffer" : "canvas";
  }
  for (const auto& [name, framebuffer] : now.state.framebuffers) {
    if (std::find(framebuffer.colors.begin() + 1, framebuffer.colors.end(), image) !=
        framebuffer.colors.end())
      return "second";
  }
  for (const auto& [name, texture] : now.state.textures) {
    for (const auto& [level, layers] : texture.levels) {
      if (std::find(layers.begin(), layers.end(), image) == layers.end()) continue;
      if (texture.target == TextureTarget::Texture2d) return level > 0 ? "level" : "texture";
      if (texture.target == TextureTarget::CubeMap) return "face";
      return texture.target == TextureTarget::Array ? "layer" : "slice";
    }
  }
  // An image that is not there yet is a new texture's.
  return std::holds_alternative<Upload>(now.step()) || std::holds_alternative<Copy>(now.step())
             ? "texture"
             : "renderbuffer";
}

std::string context_label(const Case& test) {
  if (is_offscreen(test.canvas)) return "offscreen";
  if (test.context.desynchronized) return "desynced";
  if (!test.context.premultiplied_alpha) return "straight";
  return test.context.preserve_drawing_buffer ? "preserved" : "plain";
}

std::string draw_route(const Draw& draw) {
  if (draw.shader && !draw.shader->discard_if.empty()) return "discarding";
  if (draw.mesh && draw.mesh->mode == DrawMode::Points) return "points";
  if (draw.mesh && number_of(draw.mesh->mode) < number_of(DrawMode::Triangles)) return "lines";
  if (draw.mesh && !draw.mesh->instances.empty()) return "instanced";
  if (draw.mesh && !draw.mesh->indices.empty()) return "indexed";
  return draw.texture.empty() && draw.samplers.empty() ? "color" : "textured";
}

std::string route_label(const Step& step, std::string_view operation) {
  if (const auto* draw = std::get_if<Draw>(&step)) return draw_route(*draw);
  if (const auto* clear = std::get_if<Clear>(&step); clear != nullptr && (clear->depth || clear->stencil))
    return "clear_all";
  if (operation == "copy_in") return "copy";
  if (operation != "blit_in") return std::string(operation);
  const Blit& blit = std::get<Blit>(step);
  return blit.source == blit.destination ? "blit" : "stretch";
}

// The class of the alpha that is written, if the step itself tells it. A shader is taken to pass on its first
// vec4.
std::string value_label(const Step& step) {
  if (const auto* clear = std::get_if<Clear>(&step)) return class_label(clear->color[kAlpha]);
  const auto* draw = std::get_if<Draw>(&step);
  if (draw == nullptr || !draw->texture.empty() || !draw->samplers.empty()) return "mixed";
  if (!draw->shader) return class_label(draw->color[kAlpha]);
  if (!draw->uniforms.empty() && draw->uniforms[0].values.size() == 4)
    return class_label(draw->uniforms[0].values[kAlpha]);
  if (draw->attributes.empty()) return "mixed";
  const Attribute& first = draw->attributes[0];
  const bool is_color =
      first.size == 4 && first.data.transfer().type == PixelType::Float && first.data.element_count() >= 4;
  return is_color ? class_label(static_cast<float>(first.data.element(kAlpha))) : "mixed";
}

std::string scissor_label(const State& state, Size size) {
  if (!state.scissor_test) return "off";
  if (has_inner_scissor(state)) return "inner";
  return clip(state.scissor, size).size() == size ? "whole" : "box";
}

std::string tests_label(const State& state) {
  const DepthStencilState& tests = state.tests;
  if (tests.depth_test) return tests.stencil_test ? "both" : "depth";
  if (tests.stencil_test) return "stencil";
  const auto& buffer = state.bound().depth_stencil;
  return state.bound_name != kCanvas && buffer && (buffer->has_depth() || buffer->has_stencil()) ? "idle"
                                                                                                 : "none";
}

std::string update_label(const DepthStencilState& tests) {
  if (!tests.depth_mask.write || tests.stencil_mask.write != kStencilBits) return "masked";
  const StencilAction action = tests.stencil_op.both_pass;
  if (action == StencilAction::IncrementWrap) return "incr_w";
  return action == StencilAction::DecrementWrap ? "decr_w" : std::string(name_of(action));
}

std::string fragments_label(const State& state) {
  if (state.rasterizer_discard) return "discard";
  if (state.alpha_to_coverage) return "a2c";
  return state.use_sample_coverage ? "coverage" : "off";
}

std::string operator_label(const DrawBufferState& buffer) {
  using enum Factor;
  static const std::map<std::array<Factor, 4>, std::string> kOperators{
      {{SrcAlpha, OneMinusSrcAlpha, SrcAlpha, OneMinusSrcAlpha}, "straight_over"},
      {{One, OneMinusSrcAlpha, One, OneMinusSrcAlpha}, "premultiplied_over"},
      {{SrcAlpha, OneMinusSrcAlpha, One, OneMinusSrcAlpha}, "separate_over"},
      {{One, One, One, One}, "add"},
      {{SrcAlpha, One, SrcAlpha, One}, "weighted_add"},
      {{DstColor, Zero, DstColor, Zero}, "multiply"},
      {{One, Zero, One, Zero}, "replace"},
      {{Zero, OneMinusSrcAlpha, Zero, OneMinusSrcAlpha}, "erase"},
      {{OneMinusDstAlpha, One, OneMinusDstAlpha, One}, "behind"},
  };
  const auto found = kOperators.find(
      {buffer.rgb.source, buffer.rgb.destination, buffer.alpha.source, buffer.alpha.destination});
  const bool adds = buffer.rgb.equation == Equation::Add && buffer.alpha.equation == Equation::Add;
  return buffer.blend && adds && found != kOperators.end() ? found->second : "";
}

std::string canvas_label(const ContextAttributes& context) {
  if (context.antialias) return "antialiased";
  if (!context.alpha) return "opaque";
  return context.preserve_drawing_buffer ? "preserved" : "plain";
}

}  // namespace

Labels write_labels(const StepWithState& now, const ImageOperation& write) {
  const State& state = now.state;
  const StoredImage& image = image_with_id(now.state, write.subject);
  size_t attachment = 0;
  while (attachment < kDrawBuffers &&
         attachment_id(state, state.bound_name, static_cast<int>(attachment)) != write.subject)
    ++attachment;
  const bool is_bound = attachment < kDrawBuffers;
  const DrawBufferState& buffer = state.buffers[is_bound ? attachment : 0];
  const DepthStencilState& tests = state.tests;
  Labels labels{{"format", format_label(image)},
                {"samples", is_bound && state.bound().multisampled() ? "msaa" : "single"},
                {"target", target_label(now, write.subject)},
                {"context", write.subject == canvas_id() ? context_label(now.test) : "plain"},
                {"size", size_label(image.size())},
                {"route", route_label(now.step(), write.name)},
                {"value", value_label(now.step())},
                {"mask", mask_label(buffer.write)},
                {"scissor", scissor_label(state, image.size())},
                {"tests", tests_label(state)},
                {"compare", std::string(name_of(tests.stencil_test ? tests.stencil_func.compare
                                                                   : tests.depth_func.compare))},
                {"update", update_label(tests)},
                {"fragments", fragments_label(state)},
                {"operator", operator_label(buffer)},
                {"constant", class_label(state.blend_color[kAlpha])}};
  labels.merge(common_labels({.test = now.test,
                              .state = state,
                              .index = now.index,
                              .draw_buffer = is_bound ? static_cast<int>(attachment) : 0}));
  return labels;
}

std::string previous_label(const StepWithState& now) {
  const Step& step = now.step();
  if (const auto* upload = std::get_if<Upload>(&step)) {
    if (!upload->at) return has_layers(upload->target) ? "upload3d" : "upload";
    return has_layers(now.state.textures.at(upload->texture).target) ? "sub3d" : "subimage";
  }
  if (const auto* draw = std::get_if<Draw>(&step)) {
    const std::string route = draw_route(*draw);
    return route == "indexed" || route == "instanced" ? route : "draw";
  }
  if (const auto* clear = std::get_if<Clear>(&step)) return clear->buffer ? "clearbuf" : "clear";
  if (const auto* copy = std::get_if<Copy>(&step)) return copy->at ? "subcopy" : "copy";
  if (std::holds_alternative<Blit>(step)) return "blit";
  if (std::holds_alternative<Invalidate>(step)) return "invalidate";
  if (std::holds_alternative<Flush>(step)) return "flush";
  const auto* check = std::get_if<Check>(&step);
  return check != nullptr && check->via == Via::ReadPixels ? "read" : "";
}

Labels order_labels(const StepWithState& now, const ImageOperation& first, const ImageOperation& second) {
  const auto surface = [](const ImageOperation& operation) {
    return operation.subject == canvas_id() ? "canvas" : "texture";
  };
  const bool uses_canvas = first.subject == canvas_id() || second.subject == canvas_id();
  Labels labels{{"first", std::string(first.name)},
                {"second", std::string(second.name)},
                {"relation", first.subject == second.subject ? "same" : "other"},
                {"firstOn", surface(first)},
                {"secondOn", surface(second)},
                // The axis "format" is a texture's, and "canvas" says whether the canvas has alpha.
                {"format", second.subject == canvas_id() ? "rgba8" : format_label(*second.subject)},
                {"canvas", uses_canvas ? canvas_label(now.test.context) : "plain"},
                {"size", size_label(now.test.size)},
                {"channels", mask_label(now.state.buffers[0].write)}};
  labels.merge(common_labels(now));
  return labels;
}

}  // namespace alphacts
