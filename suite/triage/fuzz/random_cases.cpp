#include "suite/triage/fuzz/random_cases.h"

#include <fmt/core.h>

#include <functional>

#include "harness/case/pixels/patterns.h"
#include "harness/case/pixels/repack.h"
#include "reference/model/context/prediction.h"
#include "suite/judge/compare.h"
#include "suite/triage/dimensions/dimension.h"
#include "suite/triage/fuzz/dice.h"

namespace alphacts {
namespace {

constexpr size_t kMostSteps = 48;
constexpr std::array kUsualFormats{SizedFormat::Rgba8,       SizedFormat::Rgb8,   SizedFormat::Rgb565,
                                   SizedFormat::Rgba4,       SizedFormat::Rgb5A1, SizedFormat::Rgb10A2,
                                   SizedFormat::Srgb8Alpha8, SizedFormat::Rgba16f};

class Generator : private Dice {
 public:
  Generator(uint64_t seed, uint64_t index, RandomSteps steps)
      : Dice(seed * 0x9E3779B97F4A7C15 + index), for_browsers_(steps == RandomSteps::ForBrowsers) {
    test_.name = fmt::format("alpha.fuzz.seed_{}.{}", seed, index);
  }

  Case generate() {
    test_.description = "A random sequence of legal steps.";
    test_.context = {.version = one_in(4) ? 1 : 2,
                     .alpha = !one_in(3),
                     .premultiplied_alpha = !one_in(2),
                     .antialias = one_in(3),
                     .preserve_drawing_buffer = one_in(2),
                     .depth = !one_in(5),
                     .stencil = one_in(2)};
    test_.size = {1 + below(8), 1 + below(8)};
    test_.page.backgrounds = {byte_color(1)};
    if (one_in(3)) test_.page.backgrounds.push_back(byte_color(byte()));
    if (test_.context.version == 2 && one_in(5)) test_.extensions = {Extension::ColorBufferFloat};
    if (for_browsers_ && one_in(3)) test_.canvas = any<CanvasKind>();
    for (const size_t length = 8 + below(kMostSteps - 8); test_.steps.size() < length;) {
      if (!try_adding(random_step())) continue;
      if (one_in(3)) change_argument();
      if (one_in(2)) change_state();
    }
    if (!try_adding(Check{})) test_.steps.insert(test_.steps.end(), {Bind{std::string(kCanvas)}, Check{}});
    return test_;
  }

 private:
  Color byte_color(float alpha) { return {byte(), byte(), byte(), alpha}; }
  std::string texture() { return pick(std::array{"t0", "t1", "f0", "f1"}); }
  std::string framebuffer() { return pick(std::array{"canvas", "canvas", "f0", "f1", "t0"}); }

  Step upload() {
    Upload step{.texture = pick(std::array{"t0", "t1"}),
                .from = one_in(4) ? any<Source>() : Source::Array,
                .size = test_.size};
    if (one_in(4)) step.size = {1 + below(4), 1 + below(4)};
    if (one_in(5)) step.filter = Filter::Linear;
    if (one_in(2)) {
      step.transfer = pick(std::array<Transfer, 7>{{{PixelFormat::Rgb},
                                                    {PixelFormat::Alpha},
                                                    {PixelFormat::Luminance},
                                                    {PixelFormat::LuminanceAlpha},
                                                    transfer_of(SizedFormat::Rgba4),
                                                    transfer_of(SizedFormat::Rgb5A1),
                                                    transfer_of(SizedFormat::Rgb565)}});
    }
    const Pattern pattern =
        step.from == Source::WebglCanvas
            ? Pattern::Premultiplied
            : pick(std::array{Pattern::Source, Pattern::Destination, Pattern::Premultiplied});
    const Pixels pixels = alphacts::generate(pattern, step.size, below(1000));
    step.texels = std::make_shared<const Texels>(
        Texels{repack(pixels, step.from == Source::Array ? step.transfer : Transfer{}), {}, {}});
    return step;
  }

  Step new_framebuffer() {
    Framebuffer step{.name = pick(std::array{"f0", "f1"}),
                     .format = one_in(3) ? any<SizedFormat>() : pick(kUsualFormats),
                     .size = test_.size,
                     .attachment = any<Attachment>()};
    if (step.attachment == Attachment::Renderbuffer && one_in(2)) step.samples = 4;
    if (one_in(3)) step.depth_stencil = any<DepthStencilFormat>();
    if (one_in(4)) step.attachments = below(3);
    return step;
  }

  Corners corners() {
    const Rect box = rect_in(test_.size);
    if (one_in(4)) return {box.x, box.y + box.height, box.x + box.width, box.y};
    return {box.x, box.y, box.x + box.width, box.y + box.height};
  }

  // What no dimension varies: the boxes, the stencil's values, and what happens when its tests fail.
  Step other_state_call() {
    switch (below(4)) {
      case 0: return StencilFunc{any<CompareFunc>(), below(3), pick(std::array{1, kStencilBits})};
      case 1: return StencilOp{any<StencilAction>(), any<StencilAction>(), any<StencilAction>()};
      case 2: return BlendColor{color()};
      default: return Scissor{{{below(5) - 1, below(5) - 1}, {below(8), below(8)}}};
    }
  }

  // Returns whether there is an edited case and it is sound.
  bool adopt(std::optional<Variation> edited) {
    if (!edited || !is_sound(edited->test)) return false;
    test_ = std::move(edited->test);
    return true;
  }

  std::optional<Variation> with_value(const Dimension& dimension, size_t step, int code) const {
    const State state = state_before(test_, step);
    return dimension.with_value({test_, state, step}, code);
  }

  const Dimension& any_dimension(DimensionScope scope) {
    for (;;) {
      const Dimension& dimension = all_dimensions()[below(all_dimensions().size())];
      if (dimension.scope == scope && dimension.set) return dimension;
    }
  }

  // At the last step, so that the change lasts.
  void change_state() {
    const Dimension& dimension = any_dimension(DimensionScope::State);
    if (dimension.governor != nullptr) adopt(with_value(*dimension.governor, test_.steps.size() - 1, 1));
    const size_t call = test_.steps.size() - 1;
    if (!adopt(with_value(dimension, call, pick(dimension.values)))) return;
    // The other arguments of the new call.
    const State state = state_before(test_, call);
    for (const Dimension& other : all_dimensions()) {
      const bool is_sibling = other.scope == DimensionScope::State && other.governor == dimension.governor &&
                              other.set && !other.is_derived;
      if (!is_sibling || !one_in(2)) continue;
      std::optional<Variation> edited = other.with_value({test_, state, call}, pick(other.values));
      if (edited && edited->test.steps.size() == test_.steps.size()) adopt(std::move(edited));
    }
  }

  void change_argument() {
    const Dimension& dimension = any_dimension(DimensionScope::Argument);
    std::optional<Variation> edited = with_value(dimension, test_.steps.size() - 1, pick(dimension.values));
    // A setter does not know which keys the reader refuses together, nor what only a browser can do.
    if (edited && (dimension.side_effect != SideEffect::ReplacesObject || for_browsers_) &&
        can_be_read(edited->test))
      adopt(std::move(edited));
  }

  Step clear() {
    Clear step{color(), one_in(3) ? DrawBuffer(0) : std::nullopt};
    if (one_in(2)) return step;
    if (one_in(2)) step.depth = pick(std::array{0.0F, 0.4375F, 1.0F});
    if (one_in(2)) step.stencil = below(3);
    if (step.buffer && (step.depth || step.stencil))
      step = {.buffer = 0, .clears_color = false, .depth = step.depth, .stencil = step.stencil};
    return step;
  }

  // The canvas's read buffer is never NONE, so that a case can always end in a check of the canvas.
  Step routing_call() {
    using enum ColorBuffer;
    switch (below(5)) {
      case 0: return DrawBuffers{{pick(std::array{None, Back, Back})}};
      case 1: return DrawBuffers{{pick(std::array{None, Attachment0}), pick(std::array{None, Attachment1})}};
      case 2: return ReadBuffer{pick(std::array{Attachment0, Attachment1})};
      case 3: return Invalidate{rect_in(test_.size), one_in(2), one_in(2), one_in(2)};
      default: return Viewport{rect_in(test_.size)};
    }
  }

  Step check() {
    Check step{.via = one_in(4) ? Via::Page : Via::ReadPixels};
    if (step.via == Via::Page || one_in(2)) return step;
    step.rect = rect_in(test_.size);
    if (one_in(2)) step.layout = random_layout(*this, step.rect->width);
    step.through_buffer = one_in(3);
    return step;
  }

  Step blit_or_copy() {
    using enum PixelFormat;
    if (one_in(3)) return Blit{framebuffer()};
    if (one_in(2))
      return Blit{framebuffer(), corners(), corners(), pick(std::array{Filter::Nearest, Filter::Linear})};
    return Copy{"t1", pick(std::array{Rgba, Rgb, Alpha, LuminanceAlpha})};
  }

  Step random_step() {
    struct Weighted {
      int weight;
      std::function<Step()> make;
    };
    const Weighted choices[] = {
        {2, [&] { return clear(); }},
        {3, [&] { return other_state_call(); }},
        {2, [&] { return routing_call(); }},
        {5, [&] { return random_image_step(*this, test_.size); }},
        {5,
         [&] {
           const std::string sampled = one_in(3) ? "layers" : texture();
           return random_draw(*this, test_.size, sampled);
         }},
        {2, [&] { return upload(); }},
        {2, [&] { return one_in(4) ? Step(Attach{"t0"}) : new_framebuffer(); }},
        {1, [&] { return Bind{framebuffer()}; }},
        {3, [&] { return blit_or_copy(); }},
        {2, [&] { return Draw{.color = color()}; }},
        {3, [&] { return Draw{.texture = texture()}; }},
        {3, [&] { return check(); }},
        {for_browsers_ ? 15 : 0, [&] { return random_browser_step(*this, test_.size); }},
    };
    std::vector<const Weighted*> lots;
    for (const Weighted& choice : choices) lots.insert(lots.end(), choice.weight, &choice);
    return pick(lots)->make();
  }

  // Whether the reference accepts the case and predicts no error. That way the generator need not know
  // WebGL's validation rules. A check of the page or an export must also judge something: random
  // premultiplied pixels are mostly undefined there.
  static bool is_sound(const Case& test) {
    try {
      const Prediction prediction = predict(test);
      const auto* check = std::get_if<Check>(&test.steps.back());
      return prediction.errors.empty() && (check == nullptr || check->via == Via::ReadPixels ||
                                           !is_too_wide(prediction.checks.rbegin()->second));
    } catch (const InvalidCase&) {
      return false;
    }
  }

  bool try_adding(Step step) {
    test_.steps.push_back(std::move(step));
    if (is_sound(test_)) return true;
    test_.steps.pop_back();
    return false;
  }

  bool for_browsers_;
  Case test_;
};

}  // namespace

Case random_case(uint64_t seed, uint64_t index, RandomSteps steps) {
  return Generator(seed, index, steps).generate();
}

}  // namespace alphacts
