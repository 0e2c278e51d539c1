// Variations of what is drawn to: the canvas, its page, and framebuffers.
#include <bit>
#include <memory>
#include <string>

#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/experiment/variations.h"

namespace alphacts {
namespace {

constexpr SizedFormat kTargetFormats[] = {
    SizedFormat::Rgba8,       SizedFormat::Rgb8,         SizedFormat::Rg8,     SizedFormat::R8,
    SizedFormat::Rgb565,      SizedFormat::Rgba4,        SizedFormat::Rgb5A1,  SizedFormat::Rgb10A2,
    SizedFormat::Srgb8Alpha8, SizedFormat::Rgba16f,      SizedFormat::Rgba32f, SizedFormat::Rg16f,
    SizedFormat::R32f,        SizedFormat::R11fG11fB10f, SizedFormat::Rgba8ui, SizedFormat::Rgba8i,
    SizedFormat::Rgba16ui,    SizedFormat::Rgba16i,      SizedFormat::R32ui,   SizedFormat::R32i};

Pixels repeated_to(const Pixels& pixels, int width) {
  const Size size = pixels.size();
  Pixels wider({width, size.height}, pixels.transfer());
  const size_t per_texel = elements_per_texel(pixels.transfer());
  for_each_pixel({{}, wider.size()}, [&](Point to) {
    const size_t from = index_of({to.x % size.width, to.y}, size);
    for (size_t i = 0; i < per_texel; ++i)
      wider.set_element(index_of(to, wider.size()) * per_texel + i, pixels.element(from * per_texel + i));
  });
  return wider;
}

// Everything that has the canvas's size gets wider: to a power of two if it is none, and the other way round.
bool widen_case(Case& test) {
  const Size old = test.size;
  const auto width = static_cast<unsigned>(old.width);
  test.size.width =
      static_cast<int>(std::has_single_bit(width) ? std::max(width + 1, 3U) : std::bit_ceil(width));
  const auto widen = [&](auto& call) { return call.size == old && change(call.size, test.size); };
  edit_steps<Framebuffer>(test, widen);
  edit_steps<TexStorage>(test, widen);
  edit_steps<Upload>(test, [&](Upload& upload) {
    if (upload.is_compressed() || upload.from == Source::NamedSource || !widen(upload)) return false;
    if (upload.layout.row_length != 0) upload.layout.row_length += test.size.width - old.width;
    if (upload.texels) set_pixels(upload, repeated_to(upload.texels->pixels, test.size.width));
    return true;
  });
  edit_steps<Check>(test, [&](Check& check) {
    return check.layout.row_length != 0 &&
           change(check.layout.row_length, check.layout.row_length + test.size.width - old.width);
  });
  return true;
}

// The framebuffer gets another image of a new texture as its first attachment.
Simplification attaching(size_t step, TextureTarget target, ImagePlace place) {
  return [=](Case& test) {
    const auto made = std::get<Framebuffer>(test.steps[step]);
    // A draw would go on sampling the old image.
    if (edit_steps<Draw>(test, [&](const Draw& draw) { return samples_texture(draw, made.name); }))
      return false;
    const int scale = place.level > 0 ? 2 : 1;
    const TexStorage texture{"other_image",
                             made.format,
                             {scale * made.size.width, scale * made.size.height},
                             target,
                             has_layers(target) ? 2 : 1,
                             scale};
    const auto at = test.steps.insert(test.steps.begin() + static_cast<ptrdiff_t>(step), texture);
    test.steps.insert(at + 2, Attach{.image = texture.texture, .place = place, .to = 0});
    return allow_format(test, made.format);
  };
}

void vary_framebuffer(Variations& variations, size_t step) {
  const auto vary = [&](auto edit, SideEffect side_effect = SideEffect::Some) {
    variations.add(
        [=](Case& test) {
          auto& made = std::get<Framebuffer>(test.steps[step]);
          return edit(made) && allow_format(test, made.format);
        },
        side_effect);
  };
  const bool has_alpha = storage_of(std::get<Framebuffer>(variations.base().steps[step]).format).has_alpha();
  for (const SizedFormat format : kTargetFormats) {
    // An alpha of 1 hides a wrong multiplication by it.
    const bool loses_alpha = has_alpha && !storage_of(format).has_alpha();
    vary([=](Framebuffer& made) { return change(made.format, format); },
         loses_alpha ? SideEffect::Hides : SideEffect::Some);
  }
  vary([](Framebuffer& made) {
    made.samples = 0;
    return change(made.attachment,
                  made.attachment == Attachment::Texture ? Attachment::Renderbuffer : Attachment::Texture);
  });
  vary([](Framebuffer& made) {
    made.attachment = Attachment::Renderbuffer;
    return change(made.samples, made.samples == 0 ? kSamples : 0);
  });
  vary([](Framebuffer& made) { return change(made.attachments, made.attachments == 1 ? 2 : 1); });
  variations.add(attaching(step, TextureTarget::Texture2d, {1, 0}));
  variations.add(attaching(step, TextureTarget::Array, {0, 1}));
  variations.add(attaching(step, TextureTarget::CubeMap, {0, 0}));
  using enum DepthStencilFormat;
  // A test that had no buffer may now drop the wrong fragments.
  const SideEffect side_effect =
      uses_depth_or_stencil(variations.base()) ? SideEffect::Hides : SideEffect::Some;
  for (const DepthStencilFormat format : {Depth16, Stencil8, Depth24Stencil8})
    vary([=](Framebuffer& made) { return change(made.depth_stencil, format); }, side_effect);
}

}  // namespace

void vary_setup(Variations& variations, bool in_browser, Reach reach) {
  if (reach == Reach::Removals) {
    for (const Simplification& edit : setup_simplifications(variations.base()))
      variations.add(edit, SideEffect::Hides);
    variations.add(widen_case);
    return;
  }
  using Attributes = ContextAttributes;
  for (const auto attribute :
       {&Attributes::alpha, &Attributes::antialias, &Attributes::stencil, &Attributes::premultiplied_alpha,
        &Attributes::preserve_drawing_buffer, &Attributes::desynchronized})
    variations.add([=](Case& test) { return change(test.context.*attribute, !(test.context.*attribute)); });
  variations.add(
      [](Case& test) { return test.context.version == 1 && allow_format(test, SizedFormat::Rgba8); });
  if (!in_browser) {
    for (const auto& entry : all_named<NativeSurface>())
      variations.add([=](Case& test) { return change(test.native.surface, entry.value); });
    return;
  }
  for (const auto& entry : all_named<CanvasKind>())
    variations.add([=](Case& test) { return change(test.canvas, entry.value); }, SideEffect::Replaces);
}

void vary_framebuffers(Variations& variations, Reach reach) {
  const std::vector<Step>& steps = variations.base().steps;
  const bool has_attachments =
      std::ranges::any_of(steps, [](const Step& step) { return std::holds_alternative<Attach>(step); });
  size_t count = 0;
  for (size_t step = 0; step < steps.size(); ++step) {
    if (has_attachments) vary_texture_of(variations, step, reach);
    if (!std::holds_alternative<Framebuffer>(steps[step])) continue;
    ++count;
    // The canvas takes its place.
    variations.add(dropping_step(step));
    if (reach == Reach::Everything) vary_framebuffer(variations, step);
  }
  // A resolve needs the same format on both sides.
  for (const SizedFormat format : kTargetFormats) {
    if (count < 2 || (reach == Reach::Removals && format != SizedFormat::Rgba8)) continue;
    variations.add([=](Case& test) {
      return edit_steps<Framebuffer>(test, [&](Framebuffer& made) { return change(made.format, format); }) &&
             allow_format(test, format);
    });
  }
}

}  // namespace alphacts
