#include "reference/model/context/state.h"

#include <algorithm>
#include <vector>

#include "reference/model/pipeline/resolve.h"

namespace alphacts {

const StoredImage* FramebufferState::read_image(int attachment) const {
  if (attachment > 0) return colors[attachment].get();
  return reads_from ? colors[*reads_from].get() : nullptr;
}

Surface FramebufferState::resolved(int attachment) const {
  const Surface& stored = read_image(attachment)->surface;
  return multisampled() ? resolve(stored, may_resolve_as_srgb) : stored;
}

std::vector<int> State::drawn_attachments() const {
  std::vector<int> drawn;
  for (int i = 0; i < kDrawBuffers; ++i) {
    if (bound().colors[i] && bound().draws_to[i]) drawn.push_back(i);
  }
  return drawn;
}

std::vector<int> State::written_attachments() const {
  std::vector<int> written = drawn_attachments();
  std::erase_if(written, [&](int i) { return std::ranges::count(buffers[i].write, true) == 0; });
  return written;
}

bool State::is_enabled(Capability capability) const {
  switch (capability) {
    case Capability::Blend: return buffers[0].blend;
    case Capability::Dither: return dither;
    case Capability::ScissorTest: return scissor_test;
    case Capability::SampleAlphaToCoverage: return alpha_to_coverage;
    case Capability::SampleCoverage: return use_sample_coverage;
    case Capability::DepthTest: return tests.depth_test;
    case Capability::StencilTest: return tests.stencil_test;
    case Capability::RasterizerDiscard: break;
  }
  return rasterizer_discard;
}

bool State::tests_depth_or_stencil() const {
  const auto& buffer = bound().depth_stencil;
  return buffer &&
         ((tests.depth_test && buffer->has_depth()) || (tests.stencil_test && buffer->has_stencil()));
}

float State::coverage_fraction() const {
  if (!use_sample_coverage) return 1;
  const float fraction = std::clamp(sample_coverage.value, 0.0F, 1.0F);
  return sample_coverage.invert ? 1 - fraction : fraction;
}

Fragments State::blend_inputs(const Draw& draw, const Storage& storage, const Allowances& granted) const {
  Fragments fragments{.second_color = incoming_color(draw.second_color.value_or(Color{}), storage),
                      .blend_color = incoming_color(blend_color, storage)};
  // The blend colour may have been clamped when it was set, even if this target has a float format.
  for (Range& channel : fragments.blend_color) channel = either(channel, clamp01(channel));
  if (granted.contains(Allowance::CoarseConstant) && storage == storage_of(SizedFormat::Rgb565)) {
    for (Range& channel : fragments.blend_color) channel = FixedPoint(5).round(channel);
  }
  return fragments;
}

Surface State::resolved_canvas() const {
  const FramebufferState& buffer = drawing_buffer();
  return buffer.multisampled() ? resolve(buffer.surface(), buffer.may_resolve_as_srgb) : buffer.surface();
}

SourceImage State::source(const std::string& name, const ContextAttributes& context) const {
  if (name != kCanvas) return sources.find(name)->second;
  return canvas_source(resolved_canvas().image.flipped(), context);
}

}  // namespace alphacts
