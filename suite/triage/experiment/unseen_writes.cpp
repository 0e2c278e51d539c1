#include "suite/triage/experiment/unseen_writes.h"

#include <algorithm>
#include <string>

#include "suite/triage/experiment/variations.h"

namespace alphacts {
namespace {

bool uses_texture(const Step& step, const std::string& texture) {
  if (const auto* attach = std::get_if<Attach>(&step)) return attach->image == texture;
  const auto* draw = std::get_if<Draw>(&step);
  return draw != nullptr && samples_texture(*draw, texture);
}

// A framebuffer's own texture is cleared right afterwards.
bool fills_unused_texture(const Case& test, const TracedCall& call) {
  if (call.kind != "upload" && call.kind != "copy") return false;
  const std::string texture =
      std::visit(Overloaded{[](const OneOf<Upload, TexStorage, Copy> auto& step) { return step.texture; },
                            [](const auto&) { return std::string(); }},
                 test.steps[call.step]);
  if (texture.empty()) return call.kind == "upload";
  return std::ranges::none_of(test.steps, [&](const Step& step) {
    const auto* made = std::get_if<Framebuffer>(&step);
    return uses_texture(step, texture) || (made != nullptr && texture.starts_with(made->name));
  });
}

// Whether `first` is the harness's clear of a new framebuffer, and `next` clears all of that again.
bool is_cleared_again(const Case& test, const TracedCall& first, const TracedCall& next) {
  const auto* made = std::get_if<Framebuffer>(&test.steps[first.step]);
  const auto* clear = std::get_if<Clear>(&test.steps[next.step]);
  if (first.kind != "clear" || made == nullptr || clear == nullptr) return false;
  if (made->depth_stencil || made->attachments != 1 || !clear->clears_color) return false;
  const State state = state_before(test, next.step);
  return state.bound_name == made->name && state.buffers[0].write == ColorMask{}.write &&
         !state.scissor_test && !state.rasterizer_discard;
}

}  // namespace

void drop_unseen_writes(Trace& trace, const Case& test) {
  std::erase_if(trace, [&](const TracedCall& call) { return fills_unused_texture(test, call); });
  for (size_t next = trace.size(); next-- > 1;) {
    if (is_cleared_again(test, trace[next - 1], trace[next]))
      trace.erase(trace.begin() + static_cast<ptrdiff_t>(next) - 1);
  }
}

}  // namespace alphacts
