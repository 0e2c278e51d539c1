// A native harness clears each new framebuffer, in a call that no step can drop or change. These variations
// do its work once more by other means, so that the legal result stays and only a fault in that call goes
// away.
#include <algorithm>
#include <utility>

#include "reference/model/context/prediction.h"
#include "suite/triage/experiment/trial.h"
#include "suite/triage/experiment/variations.h"
#include "suite/triage/experiment/with_default_state.h"
#include "suite/triage/reduce/clearest_pixel.h"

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

// Whether other values in the new framebuffer would change the legal result. If not, a variation that passes
// has only disturbed a fault that depends on the order of calls.
bool can_be_seen(const Case& test, size_t step, const State& state) {
  const Prediction prediction = predict(test);
  if (prediction.checks.empty()) return false;
  const Expectation& before = prediction.checks.rbegin()->second;
  for (const Clear& other : {Clear{telling_color(2)}, Clear{telling_color(3)},
                             Clear{.clears_color = false, .depth = 0, .stencil = 1}}) {
    Case changed = test;
    const std::vector<Step> clear = unscissored(state, unmasked(state, {other}));
    changed.steps.insert(changed.steps.begin() + static_cast<ptrdiff_t>(step) + 1, clear.begin(),
                         clear.end());
    if (!is_worth_trying(changed, test)) continue;
    const Expectation after = predict(changed).checks.rbegin()->second;
    for (size_t index = 0; index < before.values.size.area(); ++index) {
      if (!std::ranges::equal(before.values.at(index), after.values.at(index), {}, &Range::ideal,
                              &Range::ideal))
        return true;
    }
  }
  return false;
}

}  // namespace

void vary_first_clear(Variations& variations, size_t step) {
  const auto* made = std::get_if<Framebuffer>(&variations.base().steps[step]);
  const State state = state_before(variations.base(), step);
  if (made == nullptr || !can_overwrite(*made, state) || !can_be_seen(variations.base(), step, state)) return;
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
