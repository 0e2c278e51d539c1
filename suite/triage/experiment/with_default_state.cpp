#include "suite/triage/experiment/with_default_state.h"

#include <utility>

namespace alphacts {
namespace {

std::vector<Step> without(std::initializer_list<std::pair<Capability, bool>> capabilities,
                          std::vector<Step> work) {
  for (const auto& [capability, is_on] : capabilities) {
    if (!is_on) continue;
    work.insert(work.begin(), Enable{capability, false});
    work.emplace_back(Enable{capability, true});
  }
  return work;
}

}  // namespace

std::vector<Step> unhindered(const State& state, std::vector<Step> work) {
  using enum Capability;
  return without({{ScissorTest, state.scissor_test},
                  {Dither, state.dither},
                  {DepthTest, state.tests.depth_test},
                  {StencilTest, state.tests.stencil_test},
                  {RasterizerDiscard, state.rasterizer_discard}},
                 std::move(work));
}

std::vector<Step> unscissored(const State& state, std::vector<Step> work) {
  using enum Capability;
  return without({{ScissorTest, state.scissor_test}, {RasterizerDiscard, state.rasterizer_discard}},
                 std::move(work));
}

std::vector<Step> unmasked(const State& state, std::vector<Step> work) {
  if (const ColorMask mask{state.buffers[0].write}; mask.write != ColorMask{}.write) {
    work.insert(work.begin(), ColorMask{});
    work.emplace_back(mask);
  }
  return work;
}

std::vector<Step> unblended(const State& state, std::vector<Step> work) {
  using enum Capability;
  return without({{Blend, state.buffers[0].blend},
                  {SampleAlphaToCoverage, state.alpha_to_coverage},
                  {SampleCoverage, state.use_sample_coverage}},
                 std::move(work));
}

}  // namespace alphacts
