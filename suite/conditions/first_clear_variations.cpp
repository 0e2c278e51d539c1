// A native harness clears each new framebuffer, in a call that no step can drop or change. These variations
// do its work once more by other means, so that the legal result stays and only a fault in that call goes
// away.
#include <algorithm>
#include <utility>

#include "suite/conditions/unhindered.h"
#include "suite/conditions/variations.h"

namespace alphacts {
namespace {

// The steps that put the state back would otherwise change it.
bool can_overwrite(const Framebuffer& made, const State& state) {
  const auto is_like_first = [&](const auto& buffer) {
    return buffer.blend == state.buffers[0].blend && buffer.write == state.buffers[0].write;
  };
  const bool writes_depth_and_stencil =
      state.tests.depth_mask.write && state.tests.stencil_mask.write == kStencilBits;
  return made.attachments > 0 && !storage_of(made.format).is_integer() &&
         std::ranges::all_of(state.buffers, is_like_first) &&
         (!made.depth_stencil || writes_depth_and_stencil);
}

}  // namespace

void vary_first_clear(Variations& variations, size_t step) {
  const auto* made = std::get_if<Framebuffer>(&variations.base().steps[step]);
  const State state = state_before(variations.base(), step);
  if (made == nullptr || !can_overwrite(*made, state)) return;
  const auto overwrite = [&](std::vector<Step> work) {
    variations.add_around(step, {}, unmasked(state, std::move(work)));
    variations.latest().overwritten_step = step;
  };

  Clear everything;
  std::vector<Step> apart_from_color;
  if (made->depth_stencil) {
    everything.depth = 1;
    everything.stencil = 0;
    apart_from_color.emplace_back(Clear{.clears_color = false, .depth = 1, .stencil = 0});
  }
  const auto then = [](std::vector<Step> steps, const std::vector<Step>& more) {
    steps.insert(steps.end(), more.begin(), more.end());
    return steps;
  };

  overwrite(unhindered(state, then(apart_from_color, unblended(state, {Draw{.color = {}}}))));
  Variation& by_draw = variations.latest();
  by_draw.is_decisive = true;
  by_draw.covered = {step, step + 1 + by_draw.test.steps.size() - variations.base().steps.size()};
  overwrite(unscissored(state, {everything}));
  // The harness's own clear of a texture follows the upload that allocates it.
  overwrite(unscissored(state, {unrelated_upload(), everything}));
  if (made->depth_stencil)
    overwrite(unscissored(state, then(apart_from_color, {unrelated_upload(), Clear{}})));
}

}  // namespace alphacts
