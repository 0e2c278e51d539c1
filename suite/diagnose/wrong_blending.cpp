#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "suite/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

// Slots are bits: srcRGB, dstRGB, srcAlpha, dstAlpha. These are all, each pair that belongs together, and
// each.
constexpr unsigned kSlotSets[] = {15, 3, 12, 5, 10, 1, 2, 4, 8};

bool swap_factor(BlendFunc& call, unsigned slots, Factor asked, Factor used) {
  bool changed = false;
  for (Factor* slot : {&call.src_rgb, &call.dst_rgb, &call.src_alpha, &call.dst_alpha}) {
    if ((slots & 1) != 0 && *slot == asked) changed = change(*slot, used) || changed;
    slots >>= 1;
  }
  return changed;
}

void add_factor_swaps(WrongBehaviours& list, const Case& test) {
  // (factor, the slots in which it is swapped), without sets that come to the same in this case.
  std::map<Factor, unsigned> used_in;
  for (const Step& step : test.steps) {
    const auto* call = std::get_if<BlendFunc>(&step);
    if (call == nullptr) continue;
    unsigned slot = 1;
    for (const Factor factor : {call->src_rgb, call->dst_rgb, call->src_alpha, call->dst_alpha}) {
      used_in[factor] |= std::exchange(slot, slot << 1);
    }
  }
  std::set<std::pair<Factor, unsigned>> swaps;
  for (const auto& [factor, slots] : used_in) {
    for (const unsigned set : kSlotSets) {
      if ((slots & set) != 0) swaps.emplace(factor, slots & set);
    }
  }
  for (const auto& swap : swaps) {
    for (const auto& used : all_named<Factor>()) {
      list.push_back(
          {fmt::format("{} is used for {}", used.name, name_of(swap.first)), [swap, used](Case& edited) {
             edited.context.version = 2;  // Where every factor is legal in every slot.
             return edit_steps<BlendFunc>(edited, [&](BlendFunc& call) {
               return swap_factor(call, swap.second, swap.first, used.value);
             });
           }});
    }
  }
}

void add_equation_swaps(WrongBehaviours& list) {
  for (const auto& asked : all_named<Equation>()) {
    for (const auto& used : all_named<Equation>()) {
      for (const unsigned slots : {3U, 1U, 2U}) {
        list.push_back(
            {fmt::format("{} is used for {}", used.name, asked.name), [=](Case& test) {
               return edit_steps<BlendEquation>(test, [&](BlendEquation& call) {
                 const bool rgb = (slots & 1) != 0 && call.rgb == asked.value && change(call.rgb, used.value);
                 return ((slots & 2) != 0 && call.alpha == asked.value && change(call.alpha, used.value)) ||
                        rgb;
               });
             }});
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
  return has_target_without_alpha(test) && edit_steps<BlendFunc>(test, [](BlendFunc& call) {
           const bool plain = swap_factor(call, 3, Factor::DstAlpha, Factor::Zero);
           const bool inverse = swap_factor(call, 3, Factor::OneMinusDstAlpha, Factor::One);
           return swap_factor(call, 3, Factor::SrcAlphaSaturate, Factor::SrcAlpha) || plain || inverse;
         });
}

// After a separate call, a plain one changes the colour's state only.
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

}  // namespace

void add_wrong_blending(WrongBehaviours& list, const Case& test) {
  add_factor_swaps(list, test);
  add_equation_swaps(list);
  list.insert(list.end(),
              {
                  {kDestinationAlphaNotOne, read_destination_alpha_as_zero},
                  {"blending is not applied", for_each<Enable>([](Enable& call) {
                     return call.capability == Capability::Blend && change(call.on, false);
                   })},
                  {"blending stays on", for_each<Enable>([](Enable& call) {
                     return call.capability == Capability::Blend && change(call.on, true);
                   })},
                  {"the blend colour is ignored",
                   for_each<BlendColor>([](BlendColor& call) { return change(call.color, {}); })},
                  {"the blend colour's alpha is taken as 1",
                   for_each<BlendColor>([](BlendColor& call) { return change(call.color[kAlpha], 1); })},
                  {"alpha is blended with the colour's factors", for_each<BlendFunc>([](BlendFunc& call) {
                     const bool source = change(call.src_alpha, call.src_rgb);
                     return change(call.dst_alpha, call.dst_rgb) || source;
                   })},
                  {"alpha is blended with the colour's equation",
                   for_each<BlendEquation>([](BlendEquation& call) { return change(call.alpha, call.rgb); })},
                  {"blendFunc keeps the alpha factors of blendFuncSeparate",
                   keep_separate_alpha<BlendFunc>([](BlendFunc& to, const BlendFunc& from) {
                     const bool source = change(to.src_alpha, from.src_alpha);
                     return change(to.dst_alpha, from.dst_alpha) || source;
                   })},
                  {"blendEquation keeps the alpha equation of blendEquationSeparate",
                   keep_separate_alpha<BlendEquation>([](BlendEquation& to, const BlendEquation& from) {
                     return change(to.alpha, from.alpha);
                   })},
                  {"a per-buffer blendFunc sets every buffer",
                   for_each<BlendFunc>([](BlendFunc& call) { return change(call.buffer, {}); })},
              });
}

}  // namespace alphacts
