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

const StoredImage& image_with_id(const State& state, const ImageId& id) {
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

bool has_inner_scissor(const State& state) {
  return state.scissor_test && (state.scissor.x > 0 || state.scissor.y > 0);
}

Labels common_labels(const StepWithState& now) {
  const State& state = now.state;
  Labels labels{{"canvas", canvas_kind_label(now.test)},
                {"form", form_label(now.test.context)},
                {"buffers", buffers_label(now.test.context)},
                {"scissor", state.scissor_test ? "scissor" : "off"},
                {"tests", state.tests.depth_test || state.tests.stencil_test ? "tests" : "off"},
                {"coverage", state.alpha_to_coverage || state.use_sample_coverage ? "coverage" : "off"},
                {"bound", state.bound_name != kCanvas ? "bound" : "off"}};
  if (has_inner_scissor(state)) labels["scissor"] = "inner";
  for (const Dimension& dimension : all_dimensions()) {
    if (dimension.axis.empty()) continue;
    const DimensionValue value = dimension.read(now).value();
    const std::string_view label = dimension.axis_labels[value.code != 0 ? 1 : 0];
    labels[dimension.axis] = label.empty() ? now.platform.spelled(value.name) : label;
  }
  return labels;
}

}  // namespace alphacts
