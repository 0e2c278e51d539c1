#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "suite/triage/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

// The four arguments of blendFuncSeparate, as flags.
using Slots = unsigned;
constexpr Slots kSourceRgb = 1 << 0;
constexpr Slots kDestinationRgb = 1 << 1;
constexpr Slots kSourceAlpha = 1 << 2;
constexpr Slots kDestinationAlpha = 1 << 3;
constexpr Slots kRgbSlots = kSourceRgb | kDestinationRgb;
constexpr Slots kAlphaSlots = kSourceAlpha | kDestinationAlpha;

constexpr std::pair<Slots, Factor BlendFunc::*> kFactorOfSlot[] = {
    {kSourceRgb, &BlendFunc::src_rgb},
    {kDestinationRgb, &BlendFunc::dst_rgb},
    {kSourceAlpha, &BlendFunc::src_alpha},
    {kDestinationAlpha, &BlendFunc::dst_alpha}};

// Where a driver may get a factor wrong: everywhere, in a pair of slots that share code, or in one slot.
constexpr Slots kSlotSets[] = {kRgbSlots | kAlphaSlots,
                               kRgbSlots,
                               kAlphaSlots,
                               kSourceRgb | kSourceAlpha,
                               kDestinationRgb | kDestinationAlpha,
                               kSourceRgb,
                               kDestinationRgb,
                               kSourceAlpha,
                               kDestinationAlpha};

bool substitute(BlendFunc& call, Slots slots, Substitution<Factor> factor) {
  bool changed = false;
  for (const auto& [slot, member] : kFactorOfSlot) {
    if ((slots & slot) != 0 && call.*member == factor.asked) changed |= change(call.*member, factor.used);
  }
  return changed;
}

bool substitute(BlendEquation& call, Slots slots, Substitution<Equation> equation) {
  bool changed = false;
  if ((slots & kRgbSlots) != 0 && call.rgb == equation.asked) changed |= change(call.rgb, equation.used);
  if ((slots & kAlphaSlots) != 0 && call.alpha == equation.asked)
    changed |= change(call.alpha, equation.used);
  return changed;
}

// Each factor that the case uses, with each set of slots that would affect it differently.
std::set<std::pair<Factor, Slots>> factor_uses(const Case& test) {
  std::map<Factor, Slots> used_in;
  for (const Step& step : test.steps) {
    const auto* call = std::get_if<BlendFunc>(&step);
    if (call == nullptr) continue;
    for (const auto& [slot, member] : kFactorOfSlot) used_in[call->*member] |= slot;
  }
  std::set<std::pair<Factor, Slots>> uses;
  for (const auto& [factor, slots] : used_in) {
    for (const Slots set : kSlotSets) {
      if ((slots & set) != 0) uses.emplace(factor, slots & set);
    }
  }
  return uses;
}

void add_factor_substitutions(WrongBehaviours& list, const Case& test) {
  for (const auto& [asked, asked_slots] : factor_uses(test)) {
    for (const auto& used : all_named<Factor>()) {
      const Substitution<Factor> factor{asked, used.value};
      const auto rewrite = [factor, slots = asked_slots](Case& edited) {
        edited.context.version = 2;  // WebGL 2 allows every factor in every slot.
        return edit_steps<BlendFunc>(edited,
                                     [&](BlendFunc& call) { return substitute(call, slots, factor); });
      };
      list.push_back({factor, rewrite});
    }
  }
}

void add_equation_substitutions(WrongBehaviours& list) {
  for (const auto& asked : all_named<Equation>()) {
    for (const auto& used : all_named<Equation>()) {
      const Substitution<Equation> equation{asked.value, used.value};
      for (const Slots slots : {kRgbSlots | kAlphaSlots, kRgbSlots, kAlphaSlots}) {
        const auto rewrite = [=](Case& test) {
          return edit_steps<BlendEquation>(
              test, [&](BlendEquation& call) { return substitute(call, slots, equation); });
        };
        list.push_back({equation, rewrite});
      }
    }
  }
}

bool has_target_without_alpha(const Case& test) {
  return !test.context.alpha || std::ranges::any_of(test.steps, [](const Step& step) {
    const auto* made = std::get_if<Framebuffer>(&step);
    return made != nullptr && !storage_of(made->format).has_alpha();
  });
}

bool read_destination_alpha_as_zero(Case& test) {
  if (!has_target_without_alpha(test)) return false;
  return edit_steps<BlendFunc>(test, [](BlendFunc& call) {
    bool changed = substitute(call, kRgbSlots, {Factor::DstAlpha, Factor::Zero});
    changed |= substitute(call, kRgbSlots, {Factor::OneMinusDstAlpha, Factor::One});
    changed |= substitute(call, kRgbSlots, {Factor::SrcAlphaSaturate, Factor::SrcAlpha});
    return changed;
  });
}

// A rewrite in which blendFunc or blendEquation changes only the RGB state, and alpha keeps what the last
// blendFuncSeparate or blendEquationSeparate set.
template <class Kind>
std::function<bool(Case&)> keep_separate_alpha(bool (*copy_alpha)(Kind& to, const Kind& from)) {
  return [copy_alpha](Case& test) {
    std::optional<Kind> separate;
    return edit_steps<Kind>(test, [&](Kind& call) {
      if (call.separate) separate = call;
      return separate && copy_alpha(call, *separate);
    });
  };
}

bool turn_blending_off(Enable& call) {
  return call.capability == Capability::Blend && change(call.on, false);
}
bool turn_blending_on(Enable& call) { return call.capability == Capability::Blend && change(call.on, true); }
bool zero_blend_color(BlendColor& call) { return change(call.color, {}); }
bool make_blend_color_opaque(BlendColor& call) { return change(call.color[kAlpha], 1); }
bool set_factors_of_every_buffer(BlendFunc& call) { return change(call.buffer, {}); }
bool use_color_equation_for_alpha(BlendEquation& call) { return change(call.alpha, call.rgb); }
bool copy_alpha_equation(BlendEquation& to, const BlendEquation& from) {
  return change(to.alpha, from.alpha);
}

bool set_alpha_factors(BlendFunc& call, Factor source, Factor destination) {
  bool changed = change(call.src_alpha, source);
  changed |= change(call.dst_alpha, destination);
  return changed;
}

bool use_color_factors_for_alpha(BlendFunc& call) {
  return set_alpha_factors(call, call.src_rgb, call.dst_rgb);
}
bool copy_alpha_factors(BlendFunc& to, const BlendFunc& from) {
  return set_alpha_factors(to, from.src_alpha, from.dst_alpha);
}

}  // namespace

void add_wrong_blending(WrongBehaviours& list, const Case& test) {
  add_factor_substitutions(list, test);
  add_equation_substitutions(list);
  list.push_back({Fault::DestinationAlphaNotOne, read_destination_alpha_as_zero});
  list.push_back({Fault::BlendingNotApplied, editing_each(turn_blending_off)});
  list.push_back({Fault::BlendingStaysOn, editing_each(turn_blending_on)});
  list.push_back({Fault::BlendColorIgnored, editing_each(zero_blend_color)});
  list.push_back({Fault::BlendColorAlphaIsOne, editing_each(make_blend_color_opaque)});
  list.push_back({Fault::AlphaUsesColorFactors, editing_each(use_color_factors_for_alpha)});
  list.push_back({Fault::AlphaUsesColorEquation, editing_each(use_color_equation_for_alpha)});
  list.push_back({Fault::BlendFuncKeepsAlphaFactors, keep_separate_alpha(copy_alpha_factors)});
  list.push_back({Fault::BlendEquationKeepsAlphaEquation, keep_separate_alpha(copy_alpha_equation)});
  list.push_back({Fault::IndexedBlendFuncSetsAll, editing_each(set_factors_of_every_buffer)});
}

}  // namespace alphacts
