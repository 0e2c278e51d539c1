// Variations of the state that one step runs in, and of what comes before it.
#include <bit>

#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/experiment/variations.h"
#include "suite/triage/reduce/clearest_pixel.h"

namespace alphacts {
namespace {

constexpr Factor kOtherFactors[] = {Factor::Zero,
                                    Factor::One,
                                    Factor::SrcAlpha,
                                    Factor::OneMinusSrcColor,
                                    Factor::DstAlpha,
                                    Factor::OneMinusDstAlpha,
                                    Factor::DstColor,
                                    Factor::ConstantAlpha,
                                    Factor::OneMinusConstantAlpha};
constexpr const char* kScratch = "scratch";

// A later step that samples or composites a result can turn a wrong alpha into a wrong colour.
bool is_seen_indirectly(const Case& test, size_t step) {
  return std::any_of(test.steps.begin() + static_cast<ptrdiff_t>(step) + 1, test.steps.end(),
                     [](const Step& later) {
                       const auto* draw = std::get_if<Draw>(&later);
                       const auto* check = std::get_if<Check>(&later);
                       return (draw != nullptr && (!draw->texture.empty() || !draw->samplers.empty())) ||
                              (check != nullptr && check->via == Via::Page);
                     });
}

class StateVarier {
 public:
  StateVarier(Variations& variations, size_t step)
      : variations_(variations), step_(step), state_(state_before(variations.base(), step)) {}

  void vary(Reach reach) {
    const bool all = reach == Reach::Everything;
    vary_capabilities(all);
    vary_mask(all);
    for (const auto& [flag, on] : {std::pair{UnpackFlag::PremultiplyAlpha, state_.unpack.premultiply},
                                   {UnpackFlag::FlipY, state_.unpack.flip_y}}) {
      if (on || all) replace(PixelStore{flag, on}, PixelStore{flag, !on});
    }
    const StencilMask stencil_mask = state_.tests.stencil_mask;
    if (stencil_mask.write != kStencilBits || all)
      replace(stencil_mask,
              StencilMask{stencil_mask.write == kStencilBits ? kStencilBits / 2 : kStencilBits});
    if (!all) return;
    if (state_.buffers[0].blend) vary_blending();
    vary_tests();
    vary_viewport();
  }

 private:
  void replace(const Step& current, const Step& other, SideEffect side_effect = SideEffect::Some) {
    variations_.add_around(step_, {other}, {current}, side_effect);
  }

  void vary_capabilities(bool all) {
    using enum Capability;
    const std::pair<Capability, bool> capabilities[] = {{Blend, state_.buffers[0].blend},
                                                        {Dither, state_.dither},
                                                        {ScissorTest, state_.scissor_test},
                                                        {DepthTest, state_.tests.depth_test},
                                                        {StencilTest, state_.tests.stencil_test},
                                                        {SampleAlphaToCoverage, state_.alpha_to_coverage},
                                                        {SampleCoverage, state_.use_sample_coverage},
                                                        {RasterizerDiscard, state_.rasterizer_discard}};
    const Step& step = variations_.base().steps[step_];
    for (const auto& [capability, on] : capabilities) {
      if (!on && !all) continue;
      std::vector<Step> before{Enable{capability, !on}};
      std::vector<Step> after{Enable{capability, on}};
      // A test that is turned on lets everything through.
      if (!on && capability == DepthTest) {
        before.emplace_back(DepthFunc{CompareFunc::Always});
        after.emplace_back(state_.tests.depth_func);
      }
      if (!on && capability == ScissorTest) {
        before.emplace_back(Scissor{{{}, state_.bound().size}});
        after.emplace_back(Scissor{state_.scissor});
      }
      const bool drops_fragments = capability == RasterizerDiscard || capability == SampleAlphaToCoverage;
      const bool hides = !on && drops_fragments &&
                         (std::holds_alternative<Draw>(step) ||
                          (std::holds_alternative<Clear>(step) && capability == RasterizerDiscard));
      variations_.add_around(step_, before, after, hides ? SideEffect::Hides : SideEffect::Some);
    }
  }

  // A mask that is in use is replaced by every other, because a channel may be masked just to show the fault.
  void vary_mask(bool all) {
    const ColorMask current{state_.buffers[0].write};
    const Step& step = variations_.base().steps[step_];
    const bool is_masked = std::holds_alternative<Draw>(step) || std::holds_alternative<Clear>(step);
    const bool is_in_use = current.write != ColorMask{}.write;
    for (unsigned flips = 1; flips < 16; ++flips) {
      ColorMask other = current;
      for (unsigned channel = 0; channel < 4; ++channel)
        other.write[channel] ^= ((flips >> channel) & 1U) != 0;
      const bool is_wanted = all ? is_in_use || std::has_single_bit(flips) : other.write == ColorMask{}.write;
      if (!is_wanted) continue;
      const int channel = std::countr_zero(flips);
      const bool masks_more = is_masked && !other.write[channel];
      const bool hides =
          !std::has_single_bit(flips) || (masks_more && is_seen_indirectly(variations_.base(), step_));
      replace(current, other, hides ? SideEffect::Hides : SideEffect::Some);
      if (masks_more) variations_.latest().masked_channel = channel;
    }
  }

  void vary_blending() {
    const auto& [blend, rgb, alpha, write] = state_.buffers[0];
    const BlendFunc factors{rgb.source, rgb.destination, alpha.source, alpha.destination, true};
    for (const auto slot :
         {&BlendFunc::src_rgb, &BlendFunc::dst_rgb, &BlendFunc::src_alpha, &BlendFunc::dst_alpha}) {
      for (const Factor factor : kOtherFactors) {
        if (BlendFunc other = factors; change(other.*slot, factor)) replace(factors, other);
      }
    }
    const BlendEquation equations{rgb.equation, alpha.equation, true};
    for (const auto slot : {&BlendEquation::rgb, &BlendEquation::alpha}) {
      for (const auto& [equation, name] : all_named<Equation>()) {
        BlendEquation other = equations;
        if (!change(other.*slot, equation)) continue;
        replace(equations, other);
        // WebGL 1 has these only by an extension.
        if (equation == Equation::Min || equation == Equation::Max)
          allow_format(variations_.latest().test, SizedFormat::Rgba8);
      }
    }
    for (const float constant : {0.0F, 0.4F, 1.0F, 1.5F}) {
      if (BlendColor other{state_.blend_color}; change(other.color[kAlpha], constant))
        replace(BlendColor{state_.blend_color}, other);
    }
  }

  void vary_tests() {
    const DepthStencilState& tests = state_.tests;
    for (const auto& [compare, name] : all_named<CompareFunc>()) {
      const bool is_draw = std::holds_alternative<Draw>(variations_.base().steps[step_]);
      const SideEffect side_effect = is_draw ? SideEffect::Hides : SideEffect::Some;
      if (DepthFunc other = tests.depth_func; tests.depth_test && change(other.compare, compare))
        replace(tests.depth_func, other, side_effect);
      if (StencilFunc other = tests.stencil_func; tests.stencil_test && change(other.compare, compare))
        replace(tests.stencil_func, other, side_effect);
    }
    if (tests.depth_test) replace(tests.depth_mask, DepthMask{!tests.depth_mask.write});
    for (const StencilAction action :
         {StencilAction::Keep, StencilAction::Replace, StencilAction::Increment, StencilAction::Invert}) {
      if (StencilOp other = tests.stencil_op; tests.stencil_test && change(other.both_pass, action))
        replace(tests.stencil_op, other);
    }
  }

  // Wider, so that a quad still covers what it did.
  void vary_viewport() {
    const Rect current = state_.viewport_box();
    const auto width = static_cast<unsigned>(current.width);
    Rect other = current;
    other.width =
        static_cast<int>(std::has_single_bit(width) ? std::max(width + 1, 3U) : std::bit_ceil(width));
    replace(Viewport{current}, Viewport{other});
  }

  Variations& variations_;
  size_t step_;
  State state_;
};

// It is not opaque, since many faults give an alpha of 1.
Color unused_color(const Case& test) {
  const std::vector<Color> used = colors_of(test);
  for (const size_t index : {1, 3, 0}) {
    if (std::ranges::count(used, telling_color(index)) == 0) return telling_color(index);
  }
  return {0.6F, 0.8F, 0, 0.2F};
}

// Whether dropping it changes no pixel.
bool draws_nothing(const Step& step) {
  const auto is_indexed = Overloaded{[](const OneOf<Enable, ColorMask, BlendFunc, BlendEquation> auto& call) {
                                       return call.buffer.has_value();
                                     },
                                     [](const auto&) { return false; }};
  return std::visit(is_indexed, step) || std::visit(
                                             []<class Kind>(const Kind&) {
                                               return OneOf<Kind, Check, Flush, Present, Resize, Invalidate,
                                                            GenerateMipmap, UseSource, ReadBuffer> ||
                                                      CanvasCall<Kind>;
                                             },
                                             step);
}

}  // namespace

void vary_state(Variations& variations, size_t step, Reach reach) {
  StateVarier(variations, step).vary(reach);
}

void vary_presence(Variations& variations, size_t step) {
  const std::vector<Step>& steps = variations.base().steps;
  // These may matter only by having happened.
  const auto* clear = std::get_if<Clear>(&steps[step]);
  const bool is_aside =
      std::holds_alternative<Copy>(steps[step]) || (clear != nullptr && !clear->clears_color);
  if (step + 1 < steps.size() && (draws_nothing(steps[step]) || is_aside))
    variations.add(dropping_step(step));
}

void vary_order(Variations& variations, size_t step, Reach reach) {
  const std::vector<Step>& steps = variations.base().steps;
  const State state = state_before(variations.base(), step);
  const Step elsewhere = Framebuffer{kScratch, SizedFormat::Rgba8, {1, 1}};
  std::vector<Step> back{Bind{state.bound_name}};
  if (state.viewport) back.emplace_back(Viewport{*state.viewport});
  if (reach == Reach::Everything) {
    variations.add_around(step, {Check{}}, {});
    back.insert(back.begin(), {elsewhere, Clear{}});
    return variations.add_around(step, back, {});
  }

  variations.add_around(step, {Flush{}}, {});
  variations.add_around(step, {unrelated_upload()}, {});
  // An upload needs no framebuffer, so it can have another.
  if (std::holds_alternative<Upload>(steps[step]) || std::holds_alternative<TexStorage>(steps[step]))
    variations.add_around(step, {elsewhere}, back);
  // A draw that only shows a faulty texture can do so anywhere.
  if (const auto* draw = std::get_if<Draw>(&steps[step]); draw != nullptr && !draw->texture.empty())
    variations.add_around(step, {Framebuffer{kScratch, SizedFormat::Rgba8, state.bound().size}}, {},
                          SideEffect::Hides);
  if (step == 0 && !std::holds_alternative<Present>(steps[step]) &&
      !std::holds_alternative<Check>(steps[step]))
    return;
  const Color color = unused_color(variations.base());
  for (const Step& cover : {Step(Clear{color}), Step(Draw{.color = color})}) {
    variations.add_around(step, {cover}, {}, SideEffect::Hides);
    variations.latest().covered = {0, step};
  }
}

}  // namespace alphacts
