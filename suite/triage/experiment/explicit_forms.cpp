#include "suite/triage/experiment/explicit_forms.h"

#include <algorithm>
#include <set>

#include "harness/case/pixels/repack.h"
#include "reference/model/context/context.h"
#include "suite/triage/dimensions/case_edits.h"

namespace alphacts {
namespace {

using Steps = std::vector<Step>;

// Turns off for `work` what a harness turns off for its own calls, and puts it back afterwards.
Steps with_default_state(const State& state, Steps work, bool unmasks) {
  const auto replace = [&](const Step& usual, const Step& current) {
    work.insert(work.begin(), usual);
    work.push_back(current);
  };
  using enum Capability;
  for (const Capability capability : {ScissorTest, Dither, DepthTest, StencilTest, RasterizerDiscard}) {
    if (state.is_enabled(capability)) replace(Enable{capability, false}, Enable{capability, true});
  }
  if (!state.tests.depth_mask.write) replace(DepthMask{}, state.tests.depth_mask);
  if (state.tests.stencil_mask.write != kStencilBits) replace(StencilMask{}, state.tests.stencil_mask);
  if (unmasks && state.buffers[0].write != ColorMask{}.write)
    replace(ColorMask{}, ColorMask{state.buffers[0].write});
  return work;
}

bool uses_canvas(const Step& step, const State& state) {
  const auto* bind = std::get_if<Bind>(&step);
  const auto* blit = std::get_if<Blit>(&step);
  const bool uses_bound = std::visit(
      []<class Kind>(const Kind&) {
        return OneOf<Kind, Clear, Draw, Copy, Blit, Check, Invalidate, DrawBuffers, ReadBuffer>;
      },
      step);
  return (bind != nullptr && bind->framebuffer == kCanvas) || (blit != nullptr && blit->from == kCanvas) ||
         (uses_bound && state.bound_name == kCanvas);
}

bool shows_page(const Step& step) {
  return std::holds_alternative<Present>(step) ||
         (std::holds_alternative<Check>(step) && std::get<Check>(step).via == Via::Page);
}

bool needs_real_canvas(const Step& step, TargetPlatform platform) {
  if (shows_page(step)) return platform.is_web;
  const auto* check = std::get_if<Check>(&step);
  return std::holds_alternative<Resize>(step) ||
         (check != nullptr && check->via != Via::ReadPixels && check->via != Via::GetError);
}

// A reduced case, or a form that is being varied, may have a stand-in for the canvas already.
std::string free_framebuffer_name(const Case& test, std::string name) {
  const auto has_name = [&](const Step& step) {
    return std::holds_alternative<Framebuffer>(step) && std::get<Framebuffer>(step).name == name;
  };
  while (std::ranges::any_of(test.steps, has_name)) name += "_2";
  return name;
}

class FormWriter {
 public:
  FormWriter(const Case& test, TargetPlatform platform, ExplicitCalls calls)
      : test_(test),
        platform_(platform),
        calls_(calls),
        model_(test, NarrowFormats::AsNamed),
        form_{first_steps(test, 0)} {
    const auto is_obstacle = [&](const Step& step) { return needs_real_canvas(step, platform); };
    if (!calls.canvas || std::ranges::any_of(test.steps, is_obstacle)) return;
    canvas_ = free_framebuffer_name(test, "stand_in");
    form_.test.native = {};
  }

  ExplicitForm write() {
    bool has_canvas = false;
    for (; step_ < test_.steps.size(); ++step_, model_.run_step()) {
      const Step& step = test_.steps[step_];
      // A native harness makes the canvas when a step first needs it.
      if ((shows_page(step) || uses_canvas(step, state())) && !std::exchange(has_canvas, true)) make_canvas();
      if (shows_page(step) && !platform_.is_web && calls_.resolves) {
        paint_page(std::holds_alternative<Check>(step));
      } else {
        add_own(step);
      }
    }
    return std::move(form_);
  }

 private:
  const State& state() const { return model_.state(); }
  std::string renamed(const std::string& framebuffer) const {
    return framebuffer == kCanvas ? canvas_ : framebuffer;
  }

  void add(const Steps& steps, bool is_added = true) {
    for (const Step& step : steps) {
      form_.test.steps.push_back(step);
      form_.origins.push_back(step_);
      form_.is_added.push_back(is_added);
    }
  }

  void bind_again() {
    add({Bind{renamed(state().bound_name)}});
    if (state().viewport) add({Viewport{*state().viewport}});
  }

  Framebuffer canvas_as_framebuffer() const {
    const bool multisampled = test_.context.antialias;
    return {.name = canvas_,
            .format = test_.context.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8,
            .size = test_.size,
            .attachment = multisampled ? Attachment::Renderbuffer : Attachment::Texture,
            .samples = multisampled ? 4 : 0,
            .depth_stencil = depth_stencil_of_canvas(test_)};
  }

  void make_canvas() {
    const bool is_elsewhere = state().bound_name != kCanvas;
    if (canvas_ == kCanvas && calls_.contents != FirstContents::AsTraced) return;
    add({canvas_ == kCanvas ? Step(Bind{canvas_}) : canvas_as_framebuffer()});
    add_first_clear(canvas_as_framebuffer());
    if (is_elsewhere || state().viewport) bind_again();
  }

  Color first_color() {
    return calls_.contents == FirstContents::Colors ? distinct_color(++colors_) : Color{};
  }

  void add_first_clear(const Framebuffer& made) {
    if (calls_.contents == FirstContents::Implicit) return;
    if (calls_.contents != FirstContents::AsTraced) {
      // Either of two similar calls may cause the failure.
      const auto next = std::find_if_not(test_.steps.begin() + static_cast<ptrdiff_t>(step_) + 1,
                                         test_.steps.end(), sets_context_state);
      if (next != test_.steps.end() && std::holds_alternative<Clear>(*next)) return;
      // The harness's clear of a texture follows the upload that allocates it.
      if (made.attachment == Attachment::Texture) add({unrelated_upload()});
    }
    const ComponentType type = storage_of(made.format).component_type();
    Clear whole{.color = first_color(), .clears_color = type == ComponentType::Float};
    if (made.depth_stencil) std::tie(whole.depth, whole.stencil) = std::pair(1, 0);
    Steps clears;
    for (int i = 0; i < made.attachments && !whole.clears_color; ++i)
      clears.emplace_back(Clear{.buffer = i, .type = type});
    if (whole.clears_color || whole.depth) clears.emplace_back(whole);
    add(with_default_state(state(), clears, true));
  }

  void add_first_uploads(const TexStorage& made) {
    if (calls_.contents == FirstContents::Implicit || is_compressed(made.format)) return;
    const Color color = first_color();
    for (int level = 0; level < made.levels; ++level) {
      const Size size = size_at_level(made.size, level);
      const int depth = has_layers(made.target) ? layers_at_level(made.target, made.depth, level) : 1;
      Pixels rgba({size.width, size.height * depth});
      for (size_t i = 0; i < rgba.element_count(); ++i) rgba.set_element(i, 255 * color[i % 4]);
      Upload fill{.texture = made.texture,
                  .transfer = transfer_of(made.format),
                  .internal_format = made.format,
                  .at = Point{},
                  .place = {level},
                  .depth = depth};
      set_pixels(fill, repack(rgba, fill.transfer));
      for (; fill.place.layer < (made.target == TextureTarget::CubeMap ? kCubeFaces : 1); ++fill.place.layer)
        add({fill});
    }
  }

  // Returns the name of the framebuffer that can be read, which is bound if it is another.
  std::string resolve(const std::string& source) {
    const FramebufferState& framebuffer = state().framebuffers.at(source);
    const StoredImage* image = framebuffer.read_image();
    // A browser and a window system resolve the canvas by themselves.
    if (!calls_.resolves || !framebuffer.multisampled() || image == nullptr || renamed(source) == kCanvas)
      return renamed(source);
    std::string target = renamed(source) + "_resolved";
    const bool is_new = !made_.contains(target);
    make_or_bind({target, image->format.value(), framebuffer.size});
    // The harness does not clear this texture, so its blit follows the upload that allocates it.
    if (is_new) add({unrelated_upload()});
    add(with_default_state(state(), {Blit{renamed(source)}}, false));
    return target;
  }

  void make_or_bind(const Framebuffer& wanted) {
    add({made_.insert(wanted.name).second ? Step(wanted) : Bind{wanted.name}});
  }

  void paint_page(bool is_read) {
    using enum Factor;
    std::string picture = resolve(std::string(kCanvas));
    if (picture == kCanvas) {
      picture = "copy_of_canvas";
      add({Bind{canvas_}, Copy{picture, test_.context.alpha ? PixelFormat::Rgba : PixelFormat::Rgb}});
    }
    make_or_bind({"page", SizedFormat::Rgba8, test_.size});
    const BlendFunc straight{SrcAlpha, OneMinusSrcAlpha, One, OneMinusSrcAlpha, true};
    const std::vector<Color>& layers = test_.page.backgrounds;
    const bool has_opaque_base = layers.front()[kAlpha] >= 1;
    Steps work{Enable{Capability::Blend, false}, BlendEquation{},
               Clear{has_opaque_base ? layers.front() : Color{1, 1, 1, 1}}, straight};
    for (const Color& layer : std::span(layers).subspan(has_opaque_base ? 1 : 0))
      work.insert(work.end(), {Enable{}, Draw{.color = layer}});
    if (test_.context.is_premultiplied())
      work.emplace_back(BlendFunc{One, OneMinusSrcAlpha, One, OneMinusSrcAlpha});
    const auto& [blend, rgb, alpha, write] = state().buffers[0];
    work.insert(work.end(), {Enable{Capability::Blend, test_.context.alpha}, Draw{.texture = picture},
                             Enable{Capability::Blend, blend},
                             BlendFunc{rgb.source, rgb.destination, alpha.source, alpha.destination, true},
                             BlendEquation{rgb.equation, alpha.equation, true}});
    add(with_default_state(state(), work, true));
    if (!test_.context.preserve_drawing_buffer) {
      Clear zeros;
      if (depth_stencil_of_canvas(test_)) std::tie(zeros.depth, zeros.stencil) = std::pair(1, 0);
      add(with_default_state(state(), {Bind{canvas_}, zeros, Bind{"page"}}, true));
    }
    if (is_read) add({Check{}});
    if (step_ + 1 < test_.steps.size()) bind_again();
  }

  void add_own(Step step) {
    const auto select = [&](ColorBuffer& buffer) {
      if (buffer == ColorBuffer::Back && canvas_ != kCanvas) buffer = ColorBuffer::Attachment0;
    };
    if (auto* bind = std::get_if<Bind>(&step)) bind->framebuffer = renamed(bind->framebuffer);
    if (auto* blit = std::get_if<Blit>(&step)) blit->from = renamed(blit->from);
    if (auto* call = std::get_if<DrawBuffers>(&step)) select(call->buffers.front());
    if (auto* call = std::get_if<ReadBuffer>(&step)) select(call->buffer);

    const auto* check = std::get_if<Check>(&step);
    const bool reads = check != nullptr ? check->via == Via::ReadPixels && check->attachment == 0
                                        : std::holds_alternative<Copy>(step) && state().bound_name == kCanvas;
    const bool has_moved = reads && resolve(state().bound_name) != renamed(state().bound_name);
    add({step}, false);
    if (has_moved && step_ + 1 < test_.steps.size()) bind_again();
    if (const auto* made = std::get_if<Framebuffer>(&step); made != nullptr && made->attachments > 0)
      add_first_clear(*made);
    if (const auto* made = std::get_if<TexStorage>(&step)) add_first_uploads(*made);
  }

  const Case& test_;
  TargetPlatform platform_;
  ExplicitCalls calls_;
  ModelContext model_;
  ExplicitForm form_;
  size_t step_ = 0;
  std::string canvas_{kCanvas};
  std::set<std::string> made_;
  size_t colors_ = 0;
};

}  // namespace

ExplicitForm explicit_form(const Case& test, TargetPlatform platform, ExplicitCalls calls) {
  return FormWriter(test, platform, calls).write();
}

std::vector<Case> forms_without_canvas(const Case& test, TargetPlatform platform) {
  std::vector<Case> forms;
  for (const bool resolves : {true, false}) {
    Case form = explicit_form(test, platform, {true, resolves}).test;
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

Case with_single_sampled_blits(Case test) {
  const Case given = test;
  edit_steps<Framebuffer>(test, [&](Framebuffer& made) {
    const auto reads_it = [&](const Step& step) {
      return std::holds_alternative<Blit>(step) && std::get<Blit>(step).from == made.name;
    };
    return std::ranges::any_of(given.steps, reads_it) && change(made.samples, 0);
  });
  return test;
}

Upload unrelated_upload() {
  return {.texture = "unrelated",
          .size = {1, 1},
          .texels = std::make_shared<const Texels>(Texels{Pixels({1, 1}), {}, {}})};
}

}  // namespace alphacts
