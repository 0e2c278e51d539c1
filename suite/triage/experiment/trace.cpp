#include "suite/triage/experiment/trace.h"

#include <fmt/core.h>

#include <cctype>
#include <set>
#include <string>
#include <utility>

#include "harness/system/text.h"
#include "suite/triage/experiment/fact_list.h"
#include "suite/triage/reduce/likeness.h"

namespace alphacts {
namespace {

// Empty for a function that only sets state or makes an object.
std::string kind_of(const std::string& function) {
  constexpr std::pair<const char*, const char*> kKindsByStart[] = {
      {"drawArrays", "draw"},       {"drawElements", "draw"},
      {"clearBuffer", "clear"},     {"blit", "blit"},
      {"copyTex", "copy"},          {"texImage", "upload"},
      {"texSubImage", "upload"},    {"compressedTex", "upload"},
      {"readPixels", "read"},       {"invalidate", "invalidate"},
      {"generateMipmap", "mipmap"}, {"flush", "flush"}};
  for (const auto& [start, kind] : kKindsByStart) {
    if (function.starts_with(start)) return kind;
  }
  return function == "clear" ? "clear" : "";
}

// The function and kind of a step that a browser performs outside WebGL. Both are empty for other steps.
std::pair<std::string, std::string> browser_operation_of(const Step& step, CanvasKind canvas) {
  if (std::holds_alternative<Present>(step)) return {"compositing", "frame"};
  const auto* check = std::get_if<Check>(&step);
  if (check == nullptr || check->via == Via::ReadPixels || check->via == Via::GetError) return {};
  if (check->via == Via::Page) return {"compositing", "frame"};
  if (check->via == Via::GetParameter) return {};
  if (check->via == Via::ToBlob && is_offscreen(canvas) && !check->of_placeholder)
    return {"convertToBlob", "export"};
  return {check->via == Via::VideoFrame ? "new VideoFrame" : std::string(name_of(check->via)), "export"};
}

// What a step leaves behind that may matter to any later call, though it draws nothing.
std::string lasting_event_of(const Step& step) {
  if (std::holds_alternative<Resize>(step)) return "resizing";
  if (std::holds_alternative<RestoreContext>(step)) return "restoring the context";
  if (std::holds_alternative<SetColorSpace>(step)) return "setting drawingBufferColorSpace";
  if (const auto* move = std::get_if<InDocument>(&step); move != nullptr && !move->is_in)
    return "removal from the document";
  if (const auto* hide = std::get_if<Hide>(&step); hide != nullptr && hide->by) return "hiding the canvas";
  if (std::holds_alternative<GetContext>(step)) return "calling getContext again";
  if (std::holds_alternative<UseSource>(step)) return "using the source elsewhere";
  return {};
}

bool sets_blend_state(const Statement& call) {
  return call.function.starts_with("blend") || call.function.starts_with("colorMask") ||
         (has_word("enable disable", call.function) && call.arguments[0] == "BLEND");
}

TrackedState initial_state(const Case& test, const Recording& recording) {
  constexpr int kUsualSamples = 4;
  const ContextAttributes& context = test.context;
  const Recording::Pbuffer buffer = recording.pbuffer.value_or(Recording::Pbuffer{
      context.antialias ? kUsualSamples : 0, context.alpha, context.depth, context.stencil});
  const bool is_web = spelling_of(recording).is_web;
  if (!is_web && !recording.pbuffer) return {{}, SizedFormat::Rgba8};
  TrackedState state({.surface = is_web ? "drawing buffer" : "pbuffer",
                      .has_depth = buffer.depth,
                      .has_stencil = buffer.stencil,
                      .samples = buffer.samples},
                     buffer.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8);
  state.apply({.function = "viewport", .arguments = {"0", "0", std::to_string(test.size.width)}});
  return state;
}

class Tracer {
 public:
  Tracer(const Case& test, const Recording& recording)
      : test_(test), spelling_(spelling_of(recording)), state_(initial_state(test, recording)) {
    for (const Statement& statement : recording.setup.statements) state_.apply(statement);
  }

  // `is_blamed` says that the step itself went wrong, whatever it does.
  void add_step(size_t step, const Recording::Part& part, bool is_blamed) {
    step_ = step;
    const size_t before = trace_.size();
    const Statement* last = nullptr;
    for (const Statement& statement : part.statements) {
      if (statement.function.empty()) continue;
      const std::string kind = kind_of(statement.function);
      if (!kind.empty()) add_call(statement, kind);
      if (is_blamed && statement.raised_error) {
        if (kind.empty()) add_other_call(statement);
        return;
      }
      note_indexed_call(statement);
      if (sets_blend_state(statement)) blend_setters_.insert(spelling_.function(statement.function));
      state_.apply(statement);
      if (last == nullptr || !pixel_arguments_of(statement).internal_format.empty() ||
          (pixel_arguments_of(*last).internal_format.empty() &&
           statement.function != "checkFramebufferStatus"))
        last = &statement;
    }
    if (spelling_.is_web) add_browser_step(is_blamed);
    const auto* check = std::get_if<Check>(&test_.steps[step]);
    const bool is_query = check != nullptr && check->via == Via::GetParameter;
    if ((is_blamed || is_query) && trace_.size() == before && last != nullptr) add_other_call(*last);
  }

  Trace take() { return std::move(trace_); }

 private:
  void add_call(const Statement& call, const std::string& kind) {
    FactList list{spelling_};
    add_argument_facts(list, call, state_);
    const auto* draw = std::get_if<Draw>(&test_.steps[step_]);
    if (kind == "draw" && draw != nullptr) {
      add_shader_facts(list, *draw, dialect_of(test_), state_);
      add_fetch_range_fact(list, test_, step_);
    }
    add_layout_facts(list, kind, test_, step_);
    if (kind == "draw") add_blend_change(list);
    if (kind == "upload" && spelling_.is_web) add_source_facts(list, test_, step_);
    add_operation(spelling_.function(call.function), kind, std::move(list));
  }

  // A driver can miss a change of state that comes without others.
  void add_blend_change(FactList& list) {
    if (blend_setters_.size() == 1 && has_drawn_) {
      const std::string& function = *blend_setters_.begin();
      list.add_derived({"blend state set since the previous draw", function, false,
                        "when only " + function + " has changed the blend state since the previous draw",
                        Role::When});
    }
    blend_setters_.clear();
    has_drawn_ = true;
  }

  // A call that sets state is told by its arguments.
  void add_other_call(const Statement& call) {
    FactList list{spelling_};
    add_argument_facts(list, call, state_);
    std::vector<std::string> arguments;
    for (const std::string& given : call.arguments) {
      if (given.starts_with("result")) continue;
      arguments.push_back(std::isupper(static_cast<unsigned char>(given[0])) != 0 ? spelling_.constant(given)
                                                                                  : given);
    }
    const std::string shown = list.facts.empty() ? "(" + join(arguments, ", ") + ")" : "";
    const bool is_storage = !list.facts.empty();
    if (call.function == "renderbufferStorageMultisample")
      list.add({"samples", call.arguments[1], false, call.arguments[1] + " samples"});
    add_operation(spelling_.function(call.function) + shown, is_storage ? "storage" : "state",
                  std::move(list));
  }

  void add_browser_step(bool is_blamed) {
    const Step& step = test_.steps[step_];
    if (const std::string event = lasting_event_of(step); !event.empty()) events_.insert(event);
    auto [function, kind] = browser_operation_of(step, test_.canvas);
    if (is_blamed && std::holds_alternative<MakeSource>(step))
      std::tie(function, kind) = std::pair("making a source", "source");
    if (function.empty()) return;
    FactList list{spelling_};
    if (kind == "frame") add_page_facts(list, test_.page);
    add_source_facts(list, test_, step_);
    list.add_whether("canvas is untouched", !has_written_, "nothing drawn yet", "something drawn");
    add_operation(function, kind, std::move(list));
  }

  void note_indexed_call(const Statement& call) {
    if (has_word(
            "enablei disablei colorMaski blendFunci blendFuncSeparatei blendEquationi blendEquationSeparatei",
            call.function))
      events_.insert(spelling_.function(call.function) + (spelling_.is_web ? "OES" : ""));
  }

  // What it leaves in a buffer may show only in a later call.
  void note_unusual_write() {
    const Color color = std::visit(Overloaded{[](const OneOf<Draw, Clear> auto& step) { return step.color; },
                                              [](const auto&) { return Color{}; }},
                                   test_.steps[step_]);
    if (color[kAlpha] < 0 || color[kAlpha] > 1) events_.insert("writing an alpha outside 0..1");
    const TracedCall& call = trace_.back();
    const std::string stencil_mask = spelling_.constant("STENCIL_WRITEMASK");
    if (call.has({"a channel is masked", "yes"})) events_.insert("writing under a colour mask");
    const Fact* cleared = call.find("buffers cleared");
    if (cleared != nullptr && cleared->value.find("COLOR") == std::string::npos)
      events_.insert("clearing only " + cleared->value);
    if (call.kind == "clear" && call.has({stencil_mask, "partial"}))
      events_.insert("clearing under a partial " + stencil_mask);
  }

  void add_history_facts(FactList& list, const std::string& kind) const {
    const auto add_previous = [&](const char* subject, const std::string& function, bool is_derived) {
      list.add({subject, function, false,
                function == "none" ? "as the first operation" : "directly after " + function, Role::When,
                is_derived});
    };
    add_previous("previous operation", trace_.empty() ? "none" : trace_.back().function, false);
    add_previous("previous transfer of pixels", previous_transfer_, true);
    if (spelling_.is_web) add_previous("previous transfer by WebGL", previous_gl_transfer_, true);
    if (is_frame_empty_ && has_word("draw clear blit", kind))
      list.add({"first write after compositing", "yes", false, "as the first write after compositing",
                Role::When, true});
    for (const std::string& event : events_)
      list.add({"earlier " + event, "yes", false, "after " + event, Role::When});
  }

  void add_operation(const std::string& function, const std::string& kind, FactList list) {
    // A title starts with the function, so this fact needs no phrase.
    list.facts.insert(list.facts.begin(), {"function", function, false, ""});
    if (spelling_.is_web) add_canvas_facts(list, test_);
    add_framebuffer_facts(list, state_, kind == "blit");
    add_pipeline_facts(list, state_);
    add_pixel_storage_facts(list, state_);
    add_history_facts(list, kind);
    // A native harness makes and clears the canvas in whichever step first needs it.
    const bool is_incidental = std::visit(
        [&]<class Kind>(const Kind&) {
          return OneOf<Kind, Check, Framebuffer> || (kind == "clear" && OneOf<Kind, Draw, Copy, Blit, Bind>);
        },
        test_.steps[step_]);
    trace_.push_back({function, kind, step_, std::move(list.facts), is_incidental});

    if (!has_word("flush invalidate mipmap", kind)) previous_transfer_ = function;
    if (!has_word("flush invalidate mipmap frame export source", kind)) previous_gl_transfer_ = function;
    if (has_word("flush invalidate mipmap read copy frame export", kind)) events_.insert(function);
    if (kind == "draw" || kind == "clear") note_unusual_write();
    const bool writes_canvas = has_word("draw clear blit", kind) && state_.draw_framebuffer().is_default;
    has_written_ |= writes_canvas;
    is_frame_empty_ = kind == "frame" || (is_frame_empty_ && !writes_canvas);
  }

  const Case& test_;
  Spelling spelling_;
  TrackedState state_;
  size_t step_ = 0;
  Trace trace_;
  std::string previous_transfer_ = "none";
  std::string previous_gl_transfer_ = "none";
  std::set<std::string> events_;
  std::set<std::string> blend_setters_;  // Since the last draw.
  bool has_drawn_ = false;
  bool has_written_ = false;
  bool is_frame_empty_ = false;  // Whether nothing has been written to the canvas since a frame ended.
};

}  // namespace

Spelling spelling_of(const Recording& recording) { return {recording.kind != ReproducerKind::CProgram}; }

Trace trace_of(const Case& test, const Recording& recording, const Failure* failure) {
  Tracer tracer(test, recording);
  const int failing_step = failure != nullptr ? step_at_fault(test, *failure) : -1;
  for (size_t step = 0; step < recording.steps.size(); ++step) {
    const bool is_failing = failure != nullptr && failing_step == static_cast<int>(step);
    tracer.add_step(step, recording.steps[step], is_failing && failure->wrong_pixels == 0);
    if (is_failing) break;
  }
  return tracer.take();
}

}  // namespace alphacts
