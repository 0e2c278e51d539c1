#include "suite/triage/experiment/explicit_forms.h"

#include <map>
#include <string>
#include <utility>

#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/experiment/variations.h"
#include "suite/triage/experiment/with_default_state.h"
#include "suite/triage/reduce/clearest_pixel.h"

namespace alphacts {
namespace {

constexpr const char* kStandIn = "stand_in";

using Steps = std::vector<Step>;

void append(Steps& steps, const Steps& more) { steps.insert(steps.end(), more.begin(), more.end()); }

// A native harness makes the canvas when a step first needs it, which is where the stand-in has to go.
size_t first_use_of_canvas(const Case& test) {
  for (size_t step = 0; step < test.steps.size(); ++step) {
    const Step& current = test.steps[step];
    const auto* bind = std::get_if<Bind>(&current);
    const auto* blit = std::get_if<Blit>(&current);
    const bool uses_bound = std::visit(
        []<class Kind>(const Kind&) {
          return OneOf<Kind, Clear, Draw, Copy, Blit, Check, Invalidate, DrawBuffers, ReadBuffer, Viewport>;
        },
        current);
    if ((bind != nullptr && bind->framebuffer == kCanvas) || (blit != nullptr && blit->from == kCanvas) ||
        (uses_bound && state_before(test, step).bound_name == kCanvas))
      return step;
  }
  return test.steps.size();
}

bool is_page_check(const Step& step) {
  return std::holds_alternative<Check>(step) && std::get<Check>(step).via == Via::Page;
}

bool needs_real_canvas(const Step& step) {
  const auto* check = std::get_if<Check>(&step);
  return std::holds_alternative<Present>(step) || std::holds_alternative<Resize>(step) ||
         (check != nullptr && check->via != Via::ReadPixels && check->via != Via::GetError);
}

// What a native harness does for a page of one opaque colour.
Steps page_steps(const Case& test, const State& state, const std::string& canvas) {
  using enum Factor;
  Steps steps{Framebuffer{"page", SizedFormat::Rgba8, test.size}, ColorMask{},
              Enable{Capability::Blend, false}, BlendEquation{}, Clear{test.page.backgrounds.front()}};
  if (test.context.alpha) {
    const Factor source = test.context.premultiplied_alpha ? One : SrcAlpha;
    append(steps, {Enable{}, BlendFunc{source, OneMinusSrcAlpha, One, OneMinusSrcAlpha, true}});
  }
  append(steps, {Draw{.texture = canvas}, Enable{Capability::Blend, false}});
  return unhindered(state, std::move(steps));
}

// The format of the image that a step starts drawing to, if nothing has been put into that yet.
std::optional<SizedFormat> blank_image_bound_by(const Case& test, size_t step) {
  if (const auto* made = std::get_if<Framebuffer>(&test.steps[step]);
      made != nullptr && made->attachments > 0)
    return made->format;
  const auto* attach = std::get_if<Attach>(&test.steps[step]);
  if (attach == nullptr || attach->to) return {};
  std::optional<SizedFormat> format;
  for (size_t earlier = 0; earlier < step; ++earlier) {
    std::visit(Overloaded{[&](const TexStorage& made) {
                            if (made.texture == attach->image) format = made.format;
                          },
                          [&](const OneOf<Upload, Copy> auto& fill) {
                            if (fill.texture == attach->image) format.reset();
                          },
                          [&](const Attach& other) {
                            if (other.image == attach->image) format.reset();
                          },
                          [](const auto&) {}},
               test.steps[earlier]);
  }
  return format;
}

class FormWriter {
 public:
  FormWriter(const Case& test, bool spells_resolves) : test_(test), spells_resolves_(spells_resolves) {}

  Case write(size_t first_use) {
    for (size_t step = 0; step < test_.steps.size(); ++step) {
      state_ = state_before(test_, step);
      if (step == first_use) add_stand_in();
      add_step(test_.steps[step]);
    }
    Case form = test_;
    form.steps = std::move(steps_);
    form.native = {};
    return form;
  }

 private:
  static std::string renamed(const std::string& framebuffer) {
    return framebuffer == kCanvas ? kStandIn : framebuffer;
  }

  void bind_again() {
    steps_.emplace_back(Bind{renamed(state_.bound_name)});
    if (state_.viewport) steps_.emplace_back(Viewport{*state_.viewport});
  }

  void add_stand_in() {
    const bool multisampled = test_.context.antialias;
    add_framebuffer({.name = kStandIn,
                     .format = test_.context.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8,
                     .size = test_.size,
                     .attachment = multisampled ? Attachment::Renderbuffer : Attachment::Texture,
                     .samples = multisampled ? kSamples : 0,
                     .depth_stencil = depth_stencil_of_canvas(test_)});
    if (state_.bound_name != kCanvas) bind_again();
  }

  // The target of its resolves is made first, so that its own clear is still the last call.
  void add_framebuffer(const Framebuffer& made) {
    if (made.samples > 0 && spells_resolves_) {
      steps_.emplace_back(Framebuffer{made.name + "_resolved", made.format, made.size});
      is_resolved_[made.name] = false;
    }
    steps_.emplace_back(made);
  }

  // Returns the name of the framebuffer that can be read, which is bound if it is another.
  std::string resolve(const std::string& source) {
    if (!is_resolved_.contains(source)) return source;
    steps_.emplace_back(Bind{source + "_resolved"});
    // The harness would allocate the target here, which is an upload to a driver.
    if (!std::exchange(is_resolved_[source], true)) steps_.emplace_back(unrelated_upload());
    append(steps_, unhindered(state_, {Blit{source}}));
    return source + "_resolved";
  }

  void add_step(Step step) {
    if (const auto* made = std::get_if<Framebuffer>(&step)) return add_framebuffer(*made);
    if (is_page_check(step)) {
      append(steps_, page_steps(test_, state_, resolve(kStandIn)));
      steps_.emplace_back(Check{});
      return;
    }
    const auto select = [](ColorBuffer& buffer) {
      buffer = buffer == ColorBuffer::Back ? ColorBuffer::Attachment0 : buffer;
    };
    if (auto* bind = std::get_if<Bind>(&step)) bind->framebuffer = renamed(bind->framebuffer);
    if (auto* blit = std::get_if<Blit>(&step)) blit->from = renamed(blit->from);
    if (auto* call = std::get_if<DrawBuffers>(&step)) select(call->buffers.front());
    if (auto* call = std::get_if<ReadBuffer>(&step)) select(call->buffer);
    const auto* check = std::get_if<Check>(&step);
    const bool reads =
        std::holds_alternative<Copy>(step) || (check != nullptr && check->via == Via::ReadPixels);
    const std::string bound = renamed(state_.bound_name);
    const bool has_moved = reads && resolve(bound) != bound;
    steps_.push_back(std::move(step));
    if (has_moved) bind_again();
  }

  const Case& test_;
  bool spells_resolves_;
  State state_;
  Steps steps_;
  std::map<std::string, bool> is_resolved_;  // For each multisampled framebuffer, whether it has been yet.
};

}  // namespace

std::vector<Case> explicit_forms(const Case& test, bool in_browser) {
  const bool can_draw_page =
      !in_browser && test.page.backgrounds.size() == 1 && is_page_check(test.steps.back());
  if (std::any_of(test.steps.begin(), test.steps.end() - (can_draw_page ? 1 : 0), needs_real_canvas))
    return {};
  const size_t first_use =
      std::min(first_use_of_canvas(test), can_draw_page ? test.steps.size() - 1 : SIZE_MAX);
  std::vector<Case> forms;
  for (const bool spells_resolves : {true, false}) {
    Case form = FormWriter(test, spells_resolves).write(first_use);
    while (!std::holds_alternative<Check>(form.steps.back())) form.steps.pop_back();
    if (form.steps.size() == test.steps.size()) continue;
    forms.push_back(form);
    if (form.context.version == 1 && allow_format(form, SizedFormat::Rgba8)) forms.push_back(form);
  }
  return forms;
}

Case with_early_framebuffers(Case test) {
  for (size_t step = 1; step < test.steps.size(); ++step) {
    if (!std::holds_alternative<Framebuffer>(test.steps[step])) continue;
    for (size_t at = step; at > 0 && sets_context_state(test.steps[at - 1]); --at)
      std::swap(test.steps[at - 1], test.steps[at]);
  }
  return test;
}

Case with_telling_contents(Case test) {
  const Case original = test;
  size_t count = colors_of(test).size();
  for (size_t step = test.steps.size(); step-- > 0;) {
    const std::optional<SizedFormat> format = blank_image_bound_by(original, step);
    if (!format || storage_of(*format).is_integer()) continue;
    const auto next = std::find_if_not(original.steps.begin() + static_cast<ptrdiff_t>(step) + 1,
                                       original.steps.end(), only_sets_state);
    // Of two like calls, either could be the one that a trial fails by.
    if (next != original.steps.end() && std::holds_alternative<Clear>(*next)) continue;
    const State state = state_before(original, step);
    const Steps clear = unhindered(state, unmasked(state, {Clear{telling_color(count++)}}));
    test.steps.insert(test.steps.begin() + static_cast<ptrdiff_t>(step) + 1, clear.begin(), clear.end());
  }
  return test;
}

}  // namespace alphacts
