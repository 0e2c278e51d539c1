#include "suite/investigate/random_cases.h"

#include <fmt/core.h>

#include <functional>
#include <random>

#include "harness/case/patterns.h"
#include "harness/case/repack.h"
#include "reference/model/prediction.h"
#include "suite/judge/compare.h"

namespace alphacts {
namespace {

constexpr size_t kMostSteps = 40;

// A seed must give the same case with every compiler. So the standard distributions are not used, because
// their output is unspecified. Random values are drawn only where C++ defines the order of evaluation: in
// braced lists and in separate statements.
class Generator {
 public:
  Generator(uint64_t seed, uint64_t index) : engine_(seed * 0x9E3779B97F4A7C15 + index) {
    test_.name = fmt::format("alpha.fuzz.seed_{}.{}", seed, index);
  }

  Case generate() {
    test_.description = "A random sequence of legal steps.";
    test_.context = {.version = one_in(4) ? 1 : 2,
                     .alpha = !one_in(3),
                     .premultiplied_alpha = !one_in(2),
                     .antialias = one_in(3),
                     .preserve_drawing_buffer = one_in(2)};
    test_.size = {1 + below(8), 1 + below(8)};
    test_.page.backgrounds = {byte_color(1)};
    if (one_in(3)) test_.page.backgrounds.push_back(byte_color(byte()));
    if (test_.context.version == 2 && one_in(5)) test_.extensions = {Extension::ColorBufferFloat};
    for (const size_t length = 8 + below(kMostSteps - 8); test_.steps.size() < length;)
      try_adding(random_step());
    add_check(Via::ReadPixels);
    return test_;
  }

 private:
  int below(size_t limit) { return static_cast<int>(engine_() % limit); }
  bool one_in(size_t times) { return below(times) == 0; }
  template <class Items>
  auto pick(const Items& items) {
    return items[below(std::size(items))];
  }
  template <class Enum>
  Enum any() {
    return pick(all_named<Enum>()).value;
  }

  float byte() { return static_cast<float>(one_in(3) ? pick(std::array{0, 1, 254, 255}) : below(256)) / 255; }
  Color byte_color(float alpha) { return {byte(), byte(), byte(), alpha}; }
  float channel() { return one_in(12) ? static_cast<float>(below(2000) - 500) / 1000 : byte(); }
  Color color() { return {channel(), channel(), channel(), channel()}; }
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
                     .format = any<SizedFormat>(),
                     .size = test_.size,
                     .attachment = any<Attachment>()};
    if (step.attachment == Attachment::Renderbuffer && one_in(2)) step.samples = 4;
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

  Step blit_or_copy() {
    using enum PixelFormat;
    if (one_in(2)) return Blit{framebuffer()};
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
        {1,
         [&] {
           return Clear{color(), one_in(3) ? DrawBuffer(0) : std::nullopt};
         }},
        {2, [&] { return upload(); }},
        {1, [&] { return one_in(4) ? Step(Attach{"t0"}) : new_framebuffer(); }},
        {1, [&] { return Bind{framebuffer()}; }},
        {1, [&] { return blit_or_copy(); }},
        {2, [&] { return Draw{.color = color()}; }},
        {3, [&] { return Draw{.texture = texture()}; }},
        {2, [&] { return Check{.via = one_in(4) ? Via::Page : Via::ReadPixels}; }},
    };
    std::vector<const Weighted*> lots;
    for (const Weighted& choice : choices) lots.insert(lots.end(), choice.weight, &choice);
    return pick(lots)->make();
  }

  // Keeps the step only if the reference accepts it and predicts no error. That way the generator need not
  // know WebGL's validation rules.
  void try_adding(Step step) {
    if (const auto* check = std::get_if<Check>(&step)) return add_check(check->via);
    test_.steps.push_back(std::move(step));
    try {
      if (predict(test_).errors.empty()) return;
    } catch (const InvalidCase&) {
    }
    test_.steps.pop_back();
  }

  // A page check is left out if it would judge little. Random premultiplied pixels are mostly undefined
  // there.
  void add_check(Via via) {
    if (via == Via::Page && is_too_wide(predict_check_after(test_, test_.steps.size(), via))) return;
    test_.steps.emplace_back(Check{.via = via});
  }

  std::mt19937_64 engine_;
  Case test_;
};

}  // namespace

Case random_case(uint64_t seed, uint64_t index) { return Generator(seed, index).generate(); }

}  // namespace alphacts
