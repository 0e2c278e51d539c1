// What has happened before a call. Experiments vary these by dropping and inserting steps.

#include <set>

#include "harness/case/write/case_writer.h"
#include "suite/triage/dimensions/table.h"

namespace alphacts {
namespace {

using enum CallKind;

// The function of the last earlier call that is of none of these kinds.
std::string last_call_but(At at, std::initializer_list<CallKind> passed_over) {
  for (auto call = at.earlier.rbegin(); call != at.earlier.rend(); ++call) {
    if (!is_among(call->kind, passed_over)) return call->function;
  }
  return {};
}

Dimension& add_previous(DimensionTable& table, const char* subject,
                        const std::function<std::string(At)>& function) {
  Dimension& added = table.add_named(subject, function, "directly after {}").as(Role::When);
  added.phrase_of_zero = "as the first operation";
  added.read = [read = added.read](At at) { return read(at).value_or(DimensionValue{0, "none"}); };
  return added;
}

// "after `event`": an earlier step of this kind meets `is_event`.
template <class Kind>
Dimension& add_earlier_step(
    DimensionTable& table, const std::string& event,
    bool (*is_event)(const Kind&) = [](const Kind&) { return true; }) {
  const auto get = [=](At at) {
    return std::ranges::any_of(std::span(at.test.steps).first(at.index), [&](const Step& step) {
      return std::holds_alternative<Kind>(step) && is_event(std::get<Kind>(step));
    });
  };
  return table.add_presence("earlier " + event, {get}).worded("after " + event, Role::When);
}

// Empty unless the step sets the blend state or the colour mask.
std::string blend_function_of(const Step& step, const TargetPlatform& platform) {
  const auto* enable = std::get_if<Enable>(&step);
  const bool sets_blending = std::visit(
      []<class Kind>(const Kind&) { return OneOf<Kind, BlendFunc, BlendEquation, BlendColor, ColorMask>; },
      step);
  return sets_blending || (enable != nullptr && enable->capability == Capability::Blend)
             ? platform.function(words_of(step).front())
             : "";
}

std::string earlier_indexed_function(At at) {
  const auto is_indexed = Overloaded{[](const OneOf<Enable, ColorMask, BlendFunc, BlendEquation> auto& call) {
                                       return call.buffer.has_value();
                                     },
                                     [](const auto&) { return false; }};
  for (size_t step = at.index; step-- > 0;) {
    if (std::visit(is_indexed, at.test.steps[step]))
      return blend_function_of(at.test.steps[step], at.platform) + (at.platform.is_web ? "OES" : "");
  }
  return {};
}

// A driver can miss a change of state that comes without others.
std::string only_blend_function_since_draw(At at) {
  std::set<std::string> functions;
  for (size_t step = at.index; step-- > 0;) {
    if (std::holds_alternative<Draw>(at.test.steps[step]))
      return functions.size() == 1 ? *functions.begin() : "";
    functions.insert(blend_function_of(at.test.steps[step], at.platform));
    functions.erase("");
  }
  return {};
}

bool has_alpha_out_of_range(const Color& color) { return color[kAlpha] < 0 || color[kAlpha] > 1; }

}  // namespace

void add_earlier_call(DimensionTable& table, const std::string& event, std::vector<CallKind> kinds,
                      const Dimension& dimension) {
  const auto get = [kinds, &dimension](At at) {
    return std::ranges::any_of(at.earlier, [&](const Call& call) {
      const Fact* fact = call.find(&dimension);
      return std::ranges::count(kinds, call.kind) > 0 && fact != nullptr && !fact->is_usual();
    });
  };
  table.add_presence("earlier " + event, {get}).worded("after " + event, Role::When).derived();
}

void add_history_dimensions(DimensionTable& table) {
  add_previous(table, "previous operation", [](At at) {
    return last_call_but(at, {Allocating, SettingState, MakingSource});
  });
  add_previous(table, "previous transfer of pixels", [](At at) {
    return last_call_but(at, {Allocating, SettingState, MakingSource, Flushing, Invalidating, Mipmapping});
  }).derived();
  add_previous(table, "previous transfer by WebGL",
               [](At at) {
                 return last_call_but(at, {Allocating, SettingState, MakingSource, Flushing, Invalidating,
                                           Mipmapping, Compositing, Exporting});
               })
      .derived()
      .in_browsers();
  table
      .add_presence("first write after compositing",
                    {[](At at) { return at.state.canvas.expired || !at.state.canvas.changed; }})
      .worded("as the first write after compositing", Role::When)
      .at({Drawing, Clearing, Blitting})
      .derived()
      .in_browsers();
  table
      .add_named("blend state set since the previous draw", only_blend_function_since_draw,
                 "when only {} has changed the blend state since the previous draw")
      .as(Role::When)
      .at({Drawing})
      .derived();
  table.add_named("earlier indexed call", earlier_indexed_function, "after {}")
      .as(Role::When)
      .breaking("dbi.per-buffer", {Drawing, Clearing});

  for (const CallKind kind : {Flushing, Invalidating, Mipmapping, Reading, Copying, Compositing, Exporting}) {
    const auto function = [=](At at) {
      const auto found = std::ranges::find(at.earlier, kind, &Call::kind);
      return found != at.earlier.end() ? found->function : "";
    };
    table.add_named("earlier " + std::string(name_of(kind)), function, "after {}").as(Role::When);
  }
  add_earlier_step<Clear>(table, "clearing only depth or stencil",
                          [](const auto& step) { return !step.clears_color; });
  add_earlier_step<Clear>(table, "clearing to an alpha outside 0..1",
                          [](const auto& step) { return has_alpha_out_of_range(step.color); });
  add_earlier_step<Draw>(table, "drawing an alpha outside 0..1",
                         [](const auto& step) { return has_alpha_out_of_range(step.color); });
  add_earlier_step<Resize>(table, "resizing")
      .breaking("buf.resize-clears", {Reading, Compositing, Exporting});
  add_earlier_step<RestoreContext>(table, "restoring the context");
  add_earlier_step<SetColorSpace>(table, "setting drawingBufferColorSpace");
  add_earlier_step<InDocument>(table, "removal from the document",
                               [](const auto& step) { return !step.is_in; });
  add_earlier_step<Hide>(table, "hiding the canvas", [](const auto& step) {
    return step.by.has_value();
  }).breaking("buf.present-when-dirty", {Compositing});
  add_earlier_step<GetContext>(table, "calling getContext again");
  add_earlier_step<UseSource>(table, "using the source elsewhere");
}

}  // namespace alphacts
