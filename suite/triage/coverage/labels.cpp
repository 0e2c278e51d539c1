#include "suite/triage/coverage/labels.h"

#include <algorithm>
#include <bit>

#include "harness/case/axes/axes.h"

namespace alphacts {
namespace {

// The largest tiles of common GPUs, and the size above which browsers accelerate a canvas.
constexpr int kTileSide = 64;
constexpr int kAcceleratedSide = 256;

std::string canvas_kind_label(const Case& test) {
  if (!test.in_worker) return std::string(name_of(test.canvas));
  return test.canvas == CanvasKind::Offscreen ? "worker_offscreen" : "worker";
}

std::string form_label(const ContextAttributes& context) {
  if (!context.alpha) return "opaque";
  return context.premultiplied_alpha ? "premultiplied" : "straight";
}

std::string buffers_label(const ContextAttributes& context) {
  if (context.stencil) return "stencil";
  return context.depth ? "depth" : "color";
}

}  // namespace

const StoredImage& Moment::image(const ImageId& id) const {
  return id == canvas_id() ? *state.drawing_buffer().colors[0] : *id;
}

std::string size_label(Size size) {
  const int side = std::max(size.width, size.height);
  if (side > kAcceleratedSide) return std::min(size.width, size.height) > kAcceleratedSide ? "large" : "wide";
  if (side > kTileSide) return "tiles";
  return std::has_single_bit(size.area()) ? "small" : "odd";
}

std::string mask_label(const std::array<bool, 4>& write) {
  std::string label;
  for (size_t channel = 0; channel < write.size(); ++channel) {
    if (write[channel]) label += "rgba"[channel];
  }
  return label.empty() ? "none" : label;
}

std::string format_label(const StoredImage& image) {
  return image.format ? name_part(name_of(*image.format)) : "";
}

std::string class_label(float value) {
  if (value == 0 || value == 1) return value == 0 ? "zero" : "one";
  if (value < 0 || value > 1) return value < 0 ? "under" : "over";
  return "mid";
}

Labels context_labels(const Case& test) {
  const ContextAttributes& context = test.context;
  return {{"version", context.version == 1 ? "webgl1" : "webgl2"},
          {"canvas", canvas_kind_label(test)},
          {"form", form_label(context)},
          {"antialias", context.antialias ? "msaa" : "single"},
          {"preserve", context.preserve_drawing_buffer ? "preserved" : "off"},
          {"desynchronized", context.desynchronized ? "desynced" : "off"},
          {"buffers", buffers_label(context)}};
}

bool has_inner_scissor(const State& state) {
  return state.scissor_test && (state.scissor.x > 0 || state.scissor.y > 0);
}

Labels switch_labels(const State& state) {
  const std::pair<std::string_view, bool> switches[] = {
      {"mask", state.buffers[0].write != DrawBufferState{}.write},
      {"scissor", state.scissor_test},
      {"blend", state.buffers[0].blend},
      {"dither", state.dither},
      {"depth", state.tests.depth_test},
      {"stencil", state.tests.stencil_test},
      {"tests", state.tests.depth_test || state.tests.stencil_test},
      {"coverage", state.alpha_to_coverage || state.use_sample_coverage},
      {"discard", state.rasterizer_discard},
      {"flag", state.unpack.premultiply},
      {"flip", state.unpack.flip_y},
      {"bound", state.bound_name != kCanvas},
  };
  Labels labels;
  for (const auto& [name, is_on] : switches) labels[name] = is_on ? name : "off";
  if (has_inner_scissor(state)) labels["scissor"] = "inner";
  return labels;
}

}  // namespace alphacts
