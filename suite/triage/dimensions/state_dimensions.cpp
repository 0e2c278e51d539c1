// The state of a context.

#include <bit>

#include "suite/triage/dimensions/table.h"

namespace alphacts {
namespace {

using enum CallKind;

// `current` gives the call that sets the state as it is. `get` reads a code from such a call, and `set`
// changes it. A step that is itself such a call is changed in place.
template <class StateStep, class Current, class Get, class Set>
Access of_state(Current current, Get get, Set set) {
  const auto own = [](At at) { return OneOf<StateStep, Enable, PixelStore> ? nullptr : at.as<StateStep>(); };
  return {[=](At at) { return static_cast<int>(get(own(at) != nullptr ? *own(at) : current(at))); },
          [=](Variation& edited, At at, int code) {
            if (own(at) != nullptr) return set(std::get<StateStep>(edited.test.steps[at.index]), code);
            StateStep other = current(at);
            if (!set(other, code)) return false;
            insert_around(edited.test, at.index, {other}, {current(at)});
            return true;
          },
          DimensionScope::State};
}

template <class StateStep, class Current, class Member>
Access of_state(Current current, Member StateStep::*member) {
  return of_state<StateStep>(
      current, [=](const StateStep& call) { return call.*member; },
      [=](StateStep& call, int code) { return change_to_code(call.*member, code); });
}

// `after` learns of each change that `access` has made.
Access then(Access access, std::function<void(Variation&, At, int code)> after) {
  access.set = [set = access.set, after](Variation& edited, At at, int code) {
    if (!set(edited, at, code)) return false;
    after(edited, at, code);
    return true;
  };
  return access;
}

void may_drop_fragments(Variation& edited, At at, int /*code*/) {
  if (at.kind() == Drawing) edited.side_effect = SideEffect::MayMaskFault;
}

const DrawBufferState& buffer_at(At at) { return at.state.buffers[at.draw_buffer]; }

// A test that is turned on lets everything through.
void enable_harmlessly(Capability capability, Variation& edited, At at) {
  const State& state = at.state;
  if (capability == Capability::DepthTest)
    insert_around(edited.test, at.index + 1, {DepthFunc{CompareFunc::Always}}, {state.tests.depth_func});
  if (capability == Capability::ScissorTest)
    insert_around(edited.test, at.index + 1, {Scissor{{{}, state.bound().size}}}, {Scissor{state.scissor}});
  if ((capability == Capability::SampleAlphaToCoverage && at.kind() == Drawing) ||
      (capability == Capability::RasterizerDiscard && is_among(at.kind(), {Drawing, Clearing})))
    edited.side_effect = SideEffect::MayMaskFault;
}

Dimension& add_capability(DimensionTable& table, Capability capability) {
  const auto current = [=](At at) {
    return Enable{capability,
                  capability == Capability::Blend ? buffer_at(at).blend : at.state.is_enabled(capability)};
  };
  const auto after = [=](Variation& edited, At at, int code) {
    if (code != 0) enable_harmlessly(capability, edited, at);
  };
  return table.add_choice(constant_value(capability).name, then(of_state(current, &Enable::on), after),
                          {"disabled", "enabled"});
}

// A call is separate only if it has to be.
template <class Get, class Set>
Access of_factors(Get get, Set set) {
  const auto current = [](At at) {
    const auto& [blend, rgb, alpha, write] = buffer_at(at);
    return BlendFunc{rgb.source, rgb.destination, alpha.source, alpha.destination, true};
  };
  return of_state<BlendFunc>(current, get, [=](BlendFunc& call, int code) {
    if (!set(call, code)) return false;
    call.separate = call.src_rgb != call.src_alpha || call.dst_rgb != call.dst_alpha;
    return true;
  });
}

constexpr std::array kFactorSlots{&BlendFunc::src_rgb, &BlendFunc::dst_rgb, &BlendFunc::src_alpha,
                                  &BlendFunc::dst_alpha};

// Whether any of the four factors is in `factors`. The code 0 takes them all out, and 1 to 4 move one to that
// slot.
Access any_factor_of(const std::vector<Factor>& factors) {
  const auto is_member = [=](Factor factor) { return std::ranges::count(factors, factor) > 0; };
  const auto get = [=](const BlendFunc& call) {
    return std::ranges::any_of(kFactorSlots, [&](auto slot) { return is_member(call.*slot); });
  };
  return of_factors(get, [=](BlendFunc& call, int code) {
    if (!get(call)) return false;
    Factor member = factors.front();
    for (const auto slot : kFactorSlots) {
      if (is_member(call.*slot)) member = std::exchange(call.*slot, Factor::One);
    }
    if (code > 0) call.*kFactorSlots[code - 1] = member;
    return true;
  });
}

void add_factor_dimensions(DimensionTable& table, const Dimension& blend) {
  using enum Factor;
  constexpr std::pair<const char*, const char*> kNames[] = {{"GL_BLEND_SRC_RGB", "src"},
                                                            {"GL_BLEND_DST_RGB", "dst"},
                                                            {"GL_BLEND_SRC_ALPHA", "srcAlpha"},
                                                            {"GL_BLEND_DST_ALPHA", "dstAlpha"}};
  for (size_t i = 0; i < kFactorSlots.size(); ++i) {
    const auto slot = kFactorSlots[i];
    const Access access =
        of_factors([=](const BlendFunc& call) { return call.*slot; },
                   [=](BlendFunc& call, int code) { return change_to_code(call.*slot, code); });
    const Factor usual = BlendFunc{}.*slot;
    table.add_constant(kNames[i].first, access, usual)
        .under(blend)
        .on_axis(kNames[i].second)
        .reduced_to(codes_of({usual, usual == One ? Zero : One}))
        .breaking("blend.factors", {Drawing});
  }
  const auto add_any = [&](const char* subject, const char* phrase,
                           const std::vector<Factor>& factors) -> Dimension& {
    return table.add_presence(subject, any_factor_of(factors), phrase)
        .under(blend)
        .derived()
        .trying({0, 1, 2, 3, 4})
        .reduced_to({});
  };
  add_any("a factor uses destination alpha", "a blend factor that uses destination alpha",
          {DstAlpha, OneMinusDstAlpha, SrcAlphaSaturate});
  add_any("a factor is constant", "a constant blend factor",
          {ConstantColor, OneMinusConstantColor, ConstantAlpha, OneMinusConstantAlpha});
  add_any("a factor is zero", "any blend factor GL_ZERO", {Zero}).is_always_usual = true;
}

void add_equation_dimensions(DimensionTable& table, const Dimension& blend) {
  const auto current = [](At at) {
    return BlendEquation{buffer_at(at).rgb.equation, buffer_at(at).alpha.equation, true};
  };
  const auto is_min_or_max = [](Equation equation) {
    return is_among(equation, {Equation::Min, Equation::Max});
  };
  // WebGL 1 has these two only by an extension.
  const auto allow = [=](Variation& edited, At, int code) {
    if (is_min_or_max(static_cast<Equation>(code))) allow_format(edited.test, SizedFormat::Rgba8);
  };
  for (const auto slot : {&BlendEquation::rgb, &BlendEquation::alpha}) {
    const auto set = [=](BlendEquation& call, int code) {
      if (!change_to_code(call.*slot, code)) return false;
      call.separate = call.rgb != call.alpha;
      return true;
    };
    const bool is_rgb = slot == &BlendEquation::rgb;
    table
        .add_constant(is_rgb ? "GL_BLEND_EQUATION_RGB" : "GL_BLEND_EQUATION_ALPHA",
                      then(of_state<BlendEquation>(
                               current, [=](const BlendEquation& call) { return call.*slot; }, set),
                           allow),
                      Equation::Add)
        .under(blend)
        .on_axis(is_rgb ? "equation" : "alphaEquation")
        .breaking("blend.equations", {Drawing});
  }
  // Its one variation gives colour the equation of alpha, and alpha that of colour.
  const auto get = [=](const BlendEquation& call) {
    return is_min_or_max(call.rgb) || is_min_or_max(call.alpha);
  };
  const auto swap = [=](BlendEquation& call, int /*code*/) {
    return get(call) && change(call.rgb, std::exchange(call.alpha, call.rgb));
  };
  table
      .add_presence("GL_BLEND_EQUATION", of_state<BlendEquation>(current, get, swap),
                    "the blend equation GL_MIN or GL_MAX")
      .under(blend)
      .derived()
      .trying({1})
      .reduced_to({})
      .breaking("blend.min-max", {Drawing});
}

void add_blend_dimensions(DimensionTable& table) {
  const Dimension& blend = add_capability(table, Capability::Blend)
                               .on_axis("blend", "off", "blend")
                               .breaking("blend.equations", {Drawing});
  add_factor_dimensions(table, blend);
  add_equation_dimensions(table, blend);
  add_alpha_class(
      table, "GL_BLEND_COLOR alpha",
      of_state<BlendColor>(
          [](At at) { return BlendColor{at.state.blend_color}; },
          [](const BlendColor& call) { return class_of_alpha(call.color[kAlpha]); },
          [](BlendColor& call, int code) { return change(call.color[kAlpha], kAlphaOfClass[code]); }))
      .under(blend);
}

void add_test_dimensions(DimensionTable& table) {
  const auto current = [](auto member) { return [=](At at) { return at.state.tests.*member; }; };
  using Tests = DepthStencilState;
  const Dimension& depth = add_capability(table, Capability::DepthTest)
                               .on_axis("depth", "off", "depth")
                               .breaking("depth.test", {Drawing});
  table
      .add_constant("GL_DEPTH_FUNC",
                    then(of_state(current(&Tests::depth_func), &DepthFunc::compare), may_drop_fragments),
                    CompareFunc::Less)
      .under(depth)
      .reduced_to({})
      .breaking("depth.test", {Drawing});
  const auto depth_mask = of_state<DepthMask>(
      current(&Tests::depth_mask), [](const DepthMask& call) { return !call.write; },
      [](DepthMask& call, int code) { return change(call.write, code == 0); });
  table.add_choice("GL_DEPTH_WRITEMASK", depth_mask, {"= GL_TRUE", "= GL_FALSE"}).under(depth);

  const Dimension& stencil = add_capability(table, Capability::StencilTest)
                                 .on_axis("stencil", "off", "stencil")
                                 .breaking("stencil.test", {Drawing});
  table
      .add_constant("GL_STENCIL_FUNC",
                    then(of_state(current(&Tests::stencil_func), &StencilFunc::compare), may_drop_fragments),
                    CompareFunc::Always)
      .under(stencil)
      .reduced_to({})
      .breaking("stencil.test", {Drawing});
  table
      .add_constant("GL_STENCIL_PASS_DEPTH_PASS",
                    of_state(current(&Tests::stencil_op), &StencilOp::both_pass), StencilAction::Keep)
      .under(stencil);
  const auto stencil_mask = of_state<StencilMask>(
      current(&Tests::stencil_mask), [](const StencilMask& call) { return call.write != kStencilBits; },
      [](StencilMask& call, int code) {
        return (call.write != kStencilBits) != (code != 0) &&
               change(call.write, code == 0 ? kStencilBits : kStencilBits / 2);
      });
  const Dimension& partial = table.add_choice("GL_STENCIL_WRITEMASK", stencil_mask, {"full", "partial"})
                                 .worded("a {} GL_STENCIL_WRITEMASK")
                                 .breaking("stencil.write-mask", {Drawing, Clearing});
  add_earlier_call(table, "clearing under a partial GL_STENCIL_WRITEMASK", {Clearing}, partial);
}

// A later step that samples or composites a result can turn a wrong alpha into a wrong colour.
bool is_seen_indirectly(At at) {
  return std::ranges::any_of(std::span(at.test.steps).subspan(at.index + 1), [](const Step& later) {
    const auto* draw = std::get_if<Draw>(&later);
    const auto* check = std::get_if<Check>(&later);
    return (draw != nullptr && (!draw->texture.empty() || !draw->samplers.empty())) ||
           (check != nullptr && check->via == Via::Page);
  });
}

void add_mask_dimensions(DimensionTable& table) {
  const auto current = [](At at) { return ColorMask{buffer_at(at).write}; };
  for (int channel = 0; channel < 4; ++channel) {
    const auto hide_channel = [=](Variation& edited, At at, int code) {
      if (code == 0 || !is_among(at.kind(), {Drawing, Clearing})) return;
      edited.masked_channel = channel;
      if (is_seen_indirectly(at)) edited.side_effect = SideEffect::MayMaskFault;
    };
    const auto access = of_state<ColorMask>(
        current, [=](const ColorMask& call) { return !call.write[channel]; },
        [=](ColorMask& call, int code) { return change(call.write[channel], code == 0); });
    const std::string name = kChannelNames[channel];
    table.add_choice("GL_COLOR_WRITEMASK " + name, then(access, hide_channel), {"on", "off"})
        .worded(name + " masked")
        .breaking("mask.keeps-channel", {Drawing, Clearing})
        .phrase_of_zero = name + " not masked";
  }
  // A channel may be masked just to show the fault, so a mask that is in use is replaced by every other. The
  // code has a bit for each masked channel.
  const auto is_in_use = [](const ColorMask& call) { return call.write != ColorMask{}.write; };
  const auto replace = [=](ColorMask& call, int code) {
    return is_in_use(call) &&
           change(call.write, {(code & 1) == 0, (code & 2) == 0, (code & 4) == 0, (code & 8) == 0});
  };
  const Dimension& masked =
      table
          .add_switch("a channel is masked", of_state<ColorMask>(current, is_in_use, replace),
                      "a colour mask", "no colour mask")
          .derived()
          .with(SideEffect::MayMaskFault)
          .trying({0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
          .on_axis("mask", "off", "mask")
          .breaking("mask.keeps-channel", {Drawing, Clearing});
  add_earlier_call(table, "writing under a colour mask", {Drawing, Clearing}, masked);
}

// It only gets wider, so that a quad still covers what it did.
void add_viewport_dimension(DimensionTable& table) {
  const auto is_odd = [](const Viewport& call) {
    return !std::has_single_bit(static_cast<unsigned>(call.box.width));
  };
  const auto widen = [=](Viewport& call, int code) {
    return is_odd(call) != (code != 0) && change(call.box.width, next_width(call.box.width));
  };
  // A native harness sets the case's viewport only to render. Other calls see the whole framebuffer.
  const auto sees_own = [](At at) { return at.platform.is_web || is_rendering(at.kind()); };
  const auto current = [=](At at) {
    return Viewport{sees_own(at) ? at.state.viewport_box() : Rect{{}, at.state.bound().size}};
  };
  auto access = of_state<Viewport>(current, is_odd, widen);
  access.set = [=, set = access.set](Variation& edited, At at, int code) {
    return sees_own(at) && set(edited, at, code);
  };
  table.add_choice("viewport width", access, {"a power of two", "no power of two"})
      .worded("a viewport width that is {}")
      .reduced_to({});
}

Dimension& add_unpack_flag(DimensionTable& table, UnpackFlag flag, bool UnpackState::*member) {
  const auto current = [=](At at) { return PixelStore{flag, at.state.unpack.*member}; };
  return table.add_choice(std::string(name_of(flag)), of_state(current, &PixelStore::on), {"not set", "set"})
      .in_browsers();
}

}  // namespace

void add_state_dimensions(DimensionTable& table) {
  add_blend_dimensions(table);
  add_test_dimensions(table);
  add_capability(table, Capability::ScissorTest).breaking("scissor.limits", {Drawing, Clearing, Blitting});
  add_capability(table, Capability::Dither).on_axis("dither", "off", "dither");
  add_capability(table, Capability::SampleAlphaToCoverage).breaking("ms.a2c-mask", {Drawing});
  add_capability(table, Capability::SampleCoverage).breaking("ms.sample-coverage", {Drawing});
  add_capability(table, Capability::RasterizerDiscard)
      .on_axis("discard", "off", "discard")
      .breaking("route.rasterizer-discard", {Drawing, Clearing, Blitting});
  add_mask_dimensions(table);
  add_viewport_dimension(table);
  add_unpack_flag(table, UnpackFlag::PremultiplyAlpha, &UnpackState::premultiply)
      .on_axis("flag", "off", "flag")
      .breaking("unpack.multiplies", {Uploading});
  add_unpack_flag(table, UnpackFlag::FlipY, &UnpackState::flip_y)
      .on_axis("flip", "off", "flip")
      .breaking("unpack.flip-y", {Uploading});
}

}  // namespace alphacts
