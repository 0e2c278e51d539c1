#include "suite/triage/fuzz/random_cases.h"

#include <fmt/core.h>

#include <functional>

#include "harness/case/pixels/patterns.h"
#include "harness/case/pixels/repack.h"
#include "reference/model/context/prediction.h"
#include "suite/judge/compare.h"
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
    for (const size_t length = 8 + below(kMostSteps - 8); test_.steps.size() < length;)
      try_adding(random_step());
    const size_t steps = test_.steps.size();
    try_adding(Check{});
    if (test_.steps.size() == steps)
      test_.steps.insert(test_.steps.end(), {Bind{std::string(kCanvas)}, Check{}});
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

  Step blend_func() {
    BlendFunc step{any<Factor>(), any<Factor>(), any<Factor>(), any<Factor>(), true, {}};
    return one_in(2) ? step : BlendFunc{step.src_rgb, step.dst_rgb, step.src_rgb, step.dst_rgb, false, {}};
  }

  Step blend_equation() {
    const auto rgb = any<Equation>();
    return one_in(2) ? BlendEquation{rgb, any<Equation>(), true, {}} : BlendEquation{rgb, rgb, false, {}};
  }

  Corners corners() {
    const Rect box = rect_in(test_.size);
    if (one_in(4)) return {box.x, box.y + box.height, box.x + box.width, box.y};
    return {box.x, box.y, box.x + box.width, box.y + box.height};
  }

  Step depth_or_stencil_call() {
    switch (below(8)) {
      case 0: return DepthFunc{any<CompareFunc>()};
      case 1: return DepthMask{one_in(2)};
      case 2: return StencilFunc{any<CompareFunc>(), below(3), pick(std::array{1, kStencilBits})};
      case 3: return StencilOp{any<StencilAction>(), any<StencilAction>(), any<StencilAction>()};
      case 4: return StencilMask{pick(std::array{0, 1, kStencilBits})};
      default:
        return Enable{pick(std::array{Capability::DepthTest, Capability::StencilTest}), !one_in(5), {}};
    }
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
    switch (below(6)) {
      case 0: return DrawBuffers{{pick(std::array{None, Back, Back})}};
      case 1: return DrawBuffers{{pick(std::array{None, Attachment0}), pick(std::array{None, Attachment1})}};
      case 2: return ReadBuffer{pick(std::array{Attachment0, Attachment1})};
      case 3: return Enable{Capability::RasterizerDiscard, one_in(3), {}};
      case 4: return Invalidate{rect_in(test_.size), one_in(2), one_in(2), one_in(2)};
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
        {2,
         [&] {
           return Enable{Capability::Blend, !one_in(5), {}};
         }},
        {1,
         [&] {
           return Enable{pick(std::array{Capability::ScissorTest, Capability::Dither}), one_in(2), {}};
         }},
        {1,
         [&] {
           return ColorMask{{!one_in(3), !one_in(3), !one_in(3), one_in(2)}, {}};
         }},
        {1,
         [&] {
           return Scissor{{{below(5) - 1, below(5) - 1}, {below(8), below(8)}}};
         }},
        {3, [&] { return blend_func(); }},
        {1, [&] { return blend_equation(); }},
        {1, [&] { return BlendColor{color()}; }},
        {1,
         [&] {
           return PixelStore{one_in(3) ? UnpackFlag::FlipY : UnpackFlag::PremultiplyAlpha, !one_in(3)};
         }},
        {2, [&] { return clear(); }},
        {3, [&] { return depth_or_stencil_call(); }},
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

  // Keeps the step only if the reference accepts it and predicts no error. That way the generator need not
  // know WebGL's validation rules. A check of the page or an export is also left out if it would judge
  // little:
  // random premultiplied pixels are mostly undefined there.
  void try_adding(Step step) {
    const bool looks_at_canvas =
        std::holds_alternative<Check>(step) && std::get<Check>(step).via != Via::ReadPixels;
    test_.steps.push_back(std::move(step));
    try {
      const Prediction prediction = predict(test_);
      if (prediction.errors.empty() && !(looks_at_canvas && is_too_wide(prediction.checks.rbegin()->second)))
        return;
    } catch (const InvalidCase&) {
    }
    test_.steps.pop_back();
  }

  bool for_browsers_;
  Case test_;
};

}  // namespace

Case random_case(uint64_t seed, uint64_t index, RandomSteps steps) {
  return Generator(seed, index, steps).generate();
}

}  // namespace alphacts
