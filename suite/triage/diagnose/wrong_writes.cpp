// Wrong behaviours of masks, the scissor, coverage and clears.
#include <set>

#include "suite/triage/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

using Mask = std::array<bool, 4>;

// The state that a case has set so far.
struct Current {
  ColorMask mask;
  std::set<Capability> enabled;
  bool has_viewport = false;

  bool scissor() const { return enabled.contains(Capability::ScissorTest); }
  bool blends() const { return enabled.contains(Capability::Blend); }

  // Whether a draw is held back by state that has nothing to do with blending or the colour mask.
  bool confines_draws() const {
    return has_viewport || enabled.contains(Capability::DepthTest) ||
           enabled.contains(Capability::StencilTest);
  }

  void note(const Step& step) {
    if (const auto* call = std::get_if<ColorMask>(&step); call != nullptr && !call->buffer) mask = *call;
    has_viewport = has_viewport || std::holds_alternative<Viewport>(step);
    const auto* call = std::get_if<Enable>(&step);
    if (call == nullptr) return;
    if (call->on) {
      enabled.insert(call->capability);
    } else if (!call->buffer) {
      enabled.erase(call->capability);
    }
  }
};

// The kinds of write that drivers handle by separate paths.
using StepTest = bool (*)(const Step&, const Current&);

bool is_draw(const Step& step, const Current&) { return std::holds_alternative<Draw>(step); }
bool is_any_clear(const Step& step, const Current&) {
  return std::holds_alternative<Clear>(step) && std::get<Clear>(step).clears_color;
}
bool is_write(const Step& step, const Current& now) { return is_draw(step, now) || is_any_clear(step, now); }
bool is_clear_buffer(const Step& step, const Current& now) {
  return is_any_clear(step, now) && std::get<Clear>(step).buffer;
}
bool is_clear(const Step& step, const Current& now) {
  return is_any_clear(step, now) && !is_clear_buffer(step, now);
}
bool is_scissored_clear(const Step& step, const Current& now) { return is_clear(step, now) && now.scissor(); }

// A rewrite that calls replace(step, state, is_last) for each step and puts the steps that it returns in its
// place. If it returns none, the step stays.
template <class Replace>
std::function<bool(Case&)> replacing(Replace replace) {
  return [replace](Case& test) {
    std::vector<Step> steps;
    Current current;
    bool changed = false;
    for (const Step& step : test.steps) {
      current.note(step);
      const std::vector<Step> others = replace(step, current, &step == &test.steps.back());
      changed = changed || !others.empty();
      if (others.empty()) steps.push_back(step);
      steps.insert(steps.end(), others.begin(), others.end());
    }
    test.steps = std::move(steps);
    return changed;
  };
}

auto with_mask(StepTest affected, Mask (*distort)(Mask)) {
  return replacing([=](const Step& step, const Current& current, bool) -> std::vector<Step> {
    const Mask wrong = distort(current.mask.write);
    if (!affected(step, current) || wrong == current.mask.write) return {};
    return {ColorMask{wrong, {}}, step, current.mask};
  });
}

auto without_scissor(StepTest affected) {
  return replacing([=](const Step& step, const Current& current, bool) -> std::vector<Step> {
    if (!affected(step, current) || !current.scissor()) return {};
    return {Enable{Capability::ScissorTest, false, {}}, step, Enable{Capability::ScissorTest, true, {}}};
  });
}

std::vector<Step> clear_as_draw(const Step& step, const Current& current, bool) {
  if (!is_any_clear(step, current) || !current.blends() || current.confines_draws()) return {};
  return {Draw{std::get<Clear>(step).color, {}, {}}};
}

// Models a multisample resolve that obeys the colour mask. A resolve writes into new storage, so the masked
// channels read as zero. The rewrite clears those channels just before the failing check.
std::vector<Step> mask_the_resolve(const Step& step, const Current& current, bool is_last) {
  const auto [red, green, blue, alpha] = current.mask.write;
  if (!is_last || (red && green && blue && alpha)) return {};
  return {Enable{Capability::ScissorTest, false, {}}, ColorMask{{!red, !green, !blue, !alpha}, {}}, Clear{},
          step};
}

// Models a blit that obeys the colour mask and blending, by drawing its source as a texture instead.
std::vector<Step> blit_as_draw(const Step& step, const Current& current, bool) {
  const bool would_differ = current.blends() || current.mask.write != ColorMask{}.write;
  if (!std::holds_alternative<Blit>(step) || !would_differ || current.confines_draws()) return {};
  return {Draw{{}, std::get<Blit>(step).from, {}}};
}

auto with_clear_color(StepTest affected, Color (*distort)(Color)) {
  return replacing([=](const Step& step, const Current& current, bool) -> std::vector<Step> {
    if (!is_any_clear(step, current) || !affected(step, current)) return {};
    Clear clear = std::get<Clear>(step);
    clear.color = distort(clear.color);
    return {clear};
  });
}

Mask write_all(Mask) { return {true, true, true, true}; }
Mask write_alpha(Mask mask) { return {mask[0], mask[1], mask[2], true}; }
Mask protect_alpha(Mask mask) { return {mask[0], mask[1], mask[2], false}; }
Mask swap_red_and_blue(Mask mask) { return {mask[2], mask[1], mask[0], mask[3]}; }

Color made_opaque(Color c) { return {c[0], c[1], c[2], 1}; }
Color times_alpha(Color c) { return {c[0] * c[3], c[1] * c[3], c[2] * c[3], c[3]}; }

bool drop_alpha_to_coverage(Enable& call) {
  return call.capability == Capability::SampleAlphaToCoverage && change(call.on, false);
}
bool mask_every_buffer(ColorMask& call) { return change(call.buffer, {}); }

}  // namespace

void add_wrong_writes(WrongBehaviours& list) {
  for (const StepTest affected :
       {is_write, is_draw, is_any_clear, is_clear, is_clear_buffer, is_scissored_clear}) {
    list.push_back({Fault::MaskIgnored, with_mask(affected, write_all)});
    list.push_back({Fault::MaskIgnored, with_mask(affected, write_alpha)});
    list.push_back({Fault::MaskSwapsRedAndBlue, with_mask(affected, swap_red_and_blue)});
    list.push_back({Fault::AlphaNotWritten, with_mask(affected, protect_alpha)});
    list.push_back({Fault::ScissorIgnored, without_scissor(affected)});
    list.push_back({Fault::ClearWritesAlphaOne, with_clear_color(affected, made_opaque)});
    list.push_back({Fault::ClearPremultiplies, with_clear_color(affected, times_alpha)});
  }
  list.push_back({Fault::BlitActsAsDraw, replacing(mask_the_resolve)});
  list.push_back({Fault::BlitActsAsDraw, replacing(blit_as_draw)});
  list.push_back({Fault::ClearIsBlended, replacing(clear_as_draw)});
  list.push_back({Fault::AlphaToCoverageIgnored, editing_each(drop_alpha_to_coverage)});
  list.push_back({Fault::IndexedMaskSetsAll, editing_each(mask_every_buffer)});
}

}  // namespace alphacts
