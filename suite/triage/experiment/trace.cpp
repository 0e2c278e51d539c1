#include "suite/triage/experiment/trace.h"

#include "reference/model/context/context.h"
#include "suite/triage/experiment/explicit_forms.h"
#include "suite/triage/reduce/likeness.h"

namespace alphacts {
namespace {

bool uses_texture(const Step& step, const std::string& texture) {
  if (const auto* attach = std::get_if<Attach>(&step)) return attach->image == texture;
  if (const auto* made = std::get_if<Framebuffer>(&step)) return texture.starts_with(made->name);
  const auto* draw = std::get_if<Draw>(&step);
  return draw != nullptr && samples_texture(*draw, texture);
}

// The upload that allocates a framebuffer's texture has no pixels.
bool fills_unused_texture(const Case& test, const Call& call) {
  const auto is_unused = [&](const std::string& texture) {
    return std::ranges::none_of(test.steps, [&](const Step& step) { return uses_texture(step, texture); });
  };
  return std::visit(Overloaded{[&](const OneOf<Upload, Copy> auto& step) { return is_unused(step.texture); },
                               []<class Kind>(const Kind&) { return std::same_as<Kind, Framebuffer>; }},
                    test.steps[call.step]);
}

// Whether the step replaces all that the clear before it wrote.
bool clears_again(const StepWithState& at, const Clear& earlier, const std::string& framebuffer) {
  const Clear* clear = at.as<Clear>();
  const State& state = at.state;
  return clear != nullptr && clear->clears_color && !earlier.depth && !earlier.stencil &&
         state.bound_name == framebuffer && !state.bound().colors[1] && state.bound().draws_to[0] &&
         state.buffers[0].write == ColorMask{}.write && !state.scissor_test && !state.rasterizer_discard;
}

Trace trace_of_form(const ExplicitForm& form, TargetPlatform platform, bool ends_in_blame,
                    bool is_about_pixels) {
  const Case& test = form.test;
  ModelContext model(test, NarrowFormats::AsNamed);
  Trace trace;
  std::vector<bool> is_overwritten(test.steps.size());
  std::string last_bound;
  for (size_t step = 0; step < test.steps.size(); ++step, model.run_step()) {
    const StepWithState at{test, model.state(), step, platform, trace};
    const Check* check = at.as<Check>();
    const bool is_blamed =
        (ends_in_blame && form.origins[step] == form.origins.back() && !form.is_added[step]) ||
        (check != nullptr && check->via == Via::GetParameter);
    if (!is_blamed &&
        is_among(at.kind(), {CallKind::SettingState, CallKind::Allocating, CallKind::MakingSource}))
      continue;
    if (!trace.empty() && trace.back().kind == CallKind::Clearing)
      is_overwritten[trace.back().step] =
          clears_again(at, std::get<Clear>(test.steps[trace.back().step]), last_bound);
    Call call = call_at(at);
    call.is_incidental = form.is_added[step] || check != nullptr || at.as<Framebuffer>() != nullptr;
    trace.push_back(std::move(call));
    last_bound = model.state().bound_name;
    // An error is noticed before the calls with which the harness goes on.
    if (is_blamed && ends_in_blame && form.origins[step] == form.origins.back()) break;
  }
  if (is_about_pixels)
    std::erase_if(trace, [&](const Call& call) {
      return is_overwritten[call.step] || fills_unused_texture(test, call);
    });
  for (Call& call : trace) call.step = form.origins[call.step];
  return trace;
}

}  // namespace

Trace trace_of(const Case& test, TargetPlatform platform, const Failure* failure, bool is_about_pixels) {
  const int failing_step = failure != nullptr ? step_at_fault(test, *failure) : -1;
  Case traced = failing_step >= 0 ? cut_after(test, failing_step) : test;
  const bool ends_in_blame = failing_step >= 0 && failure->wrong_pixels == 0;
  // A native canvas had a depth buffer if any step could tell, even one that is cut off.
  if (!ends_in_blame && uses_depth_or_stencil(test) && !uses_depth_or_stencil(traced))
    traced.steps.emplace_back(Enable{Capability::DepthTest, false});
  ExplicitForm form = explicit_form(traced, platform,
                                    {!platform.is_web && !platform.has_pbuffer_in(test), true,
                                     platform.is_web ? FirstContents::Implicit : FirstContents::AsTraced});
  // A native harness is not held to WebGL 1.
  if (!platform.is_web) allow_format(form.test, SizedFormat::Rgba8);
  try {
    return trace_of_form(form, platform, ends_in_blame, is_about_pixels);
  } catch (const InvalidCase&) {
    return trace_of_form(explicit_form(traced, platform, {}), platform, ends_in_blame, is_about_pixels);
  }
}

TargetPlatform platform_of(const Case& test, const Recording& recording) {
  TargetPlatform platform{.is_web = recording.kind != ReproducerKind::CProgram,
                          .canvas_is_pbuffer = recording.pbuffer && !test.native.surface};
  if (recording.pbuffer && recording.pbuffer->samples > 0)
    platform.canvas_samples = recording.pbuffer->samples;
  return platform;
}

}  // namespace alphacts
