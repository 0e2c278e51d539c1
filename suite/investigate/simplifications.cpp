#include "suite/investigate/simplifications.h"

#include <cmath>

#include "harness/case/case_edits.h"
#include "harness/case/repack.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

using Edits = std::vector<Simplification>;

// Plainest first. A value is only ever replaced by an earlier one, so the reducer cannot go round in circles.
constexpr float kPlainValues[] = {0, 1, 0.6F, 0.2F};

bool make_plainer(float& value, size_t rank) {
  const size_t current = std::ranges::find(kPlainValues, value) - kPlainValues;
  return rank < current && change(value, kPlainValues[rank]);
}

template <class Kind, class Edit>
Simplification at_step(size_t step, Edit edit) {
  return [=](Case& test) {
    auto* call = std::get_if<Kind>(&test.steps[step]);
    return call != nullptr && edit(*call);
  };
}

template <class Kind>
void add_color_edits(Edits& edits, size_t step) {
  for (int channel = 0; channel < 4; ++channel) {
    for (size_t rank = 0; rank < std::size(kPlainValues); ++rank) {
      // Equal colours change together. Otherwise a `sameAs` check would no longer compare equal work.
      edits.emplace_back([=](Case& test) {
        const Color color = std::get<Kind>(test.steps[step]).color;
        return edit_steps<Kind>(
            test, [&](Kind& call) { return call.color == color && make_plainer(call.color[channel], rank); });
      });
    }
  }
}

// Replaces draws of a one-texel texture by draws of its colour, after which the upload can be dropped.
bool draw_color_instead(Case& test, size_t step) {
  const Upload upload = std::get<Upload>(test.steps[step]);
  if (!upload.texels || upload.size.area() != 1 ||
      upload.texels->pixels.transfer().format != PixelFormat::Rgba)
    return false;
  const Pixels& texel = upload.texels->pixels;
  return edit_steps<Draw>(test, [&](Draw& draw) {
    if (draw.texture != upload.texture) return false;
    for (int channel = 0; channel < 4; ++channel)
      draw.color[channel] = texel.component(0, channel) / texel.full_scale(channel);
    return change(draw.texture, {});
  });
}

bool set_texel_channel(Upload& upload, int position, float fraction) {
  if (!upload.texels || upload.size.area() != 1) return false;
  Pixels pixels = upload.texels->pixels;
  if (position >= static_cast<int>(channels_of(pixels.transfer().format).size())) return false;
  const float current = pixels.component(0, position);
  if (current == 0 || current == pixels.full_scale(position) ||
      pixels.transfer().type == PixelType::UnsignedShort)
    return false;
  pixels.set_component(0, position, fraction * pixels.full_scale(position));
  set_pixels(upload, std::move(pixels));
  return true;
}

void add_upload_edits(Edits& edits, size_t step) {
  edits.emplace_back([=](Case& test) { return draw_color_instead(test, step); });
  edits.push_back(
      at_step<Upload>(step, [](Upload& upload) { return change(upload.filter, Filter::Nearest); }));
  edits.push_back(at_step<Upload>(step, [](Upload& upload) { return change(upload.internal_format, {}); }));
  edits.push_back(at_step<Upload>(step, [](Upload& upload) {
    if (!change(upload.from, Source::Array)) return false;
    upload.bitmap.reset();
    set_pixels(upload, repack(upload.texels->pixels, upload.transfer));
    return true;
  }));
  edits.push_back(at_step<Upload>(step, [](Upload& upload) {
    if (!upload.texels || upload.at || upload.size.area() == 1 || upload.from != Source::Array) return false;
    set_pixels(upload, upload.texels->pixels.cropped({{}, {1, 1}}));
    return true;
  }));
  for (int position = 0; position < 4; ++position) {
    for (const float fraction : {0.0F, 1.0F}) {
      edits.push_back(at_step<Upload>(
          step, [=](Upload& upload) { return set_texel_channel(upload, position, fraction); }));
    }
  }
}

void add_blend_func_edits(Edits& edits, size_t step) {
  edits.push_back(at_step<BlendFunc>(step, [](BlendFunc& call) {
    if (!call.separate) return false;
    call = {call.src_rgb, call.dst_rgb, call.src_rgb, call.dst_rgb, false, call.buffer};
    return true;
  }));
  using Slot = Factor BlendFunc::*;
  using Twins = std::pair<Slot, Slot>;
  for (const Twins& slots : {Twins{&BlendFunc::src_rgb, &BlendFunc::src_alpha},
                             Twins{&BlendFunc::dst_rgb, &BlendFunc::dst_alpha}}) {
    for (const Slot slot : {slots.first, slots.second}) {
      for (const Factor plain : {Factor::Zero, Factor::One}) {
        edits.push_back(at_step<BlendFunc>(step, [=](BlendFunc& call) {
          if (number_of(call.*slot) <= number_of(plain)) return false;
          if (!call.separate) call.*slots.first = call.*slots.second = plain;
          call.*slot = plain;
          return true;
        }));
      }
    }
  }
}

void add_framebuffer_edits(Edits& edits, size_t step) {
  edits.push_back(at_step<Framebuffer>(step, [](Framebuffer& made) { return change(made.samples, 0); }));
  edits.push_back(at_step<Framebuffer>(step, [](Framebuffer& made) { return change(made.attachments, 1); }));
  edits.push_back(
      at_step<Framebuffer>(step, [](Framebuffer& made) { return change(made.format, SizedFormat::Rgba8); }));
  edits.push_back(at_step<Framebuffer>(step, [](Framebuffer& made) {
    return made.samples == 0 && change(made.attachment, Attachment::Texture);
  }));
}

}  // namespace

bool crop_case(Case& test, Rect window) {
  const Size whole = test.size;
  if (!fits_in(window, whole) || !change(test.size, window.size())) return false;
  test.page.behind.reset();
  edit_steps<Framebuffer>(
      test, [&](Framebuffer& made) { return made.size == whole && change(made.size, window.size()); });
  edit_steps<Scissor>(test, [&](Scissor& call) {
    return change(call.box, {{call.box.x - window.x, call.box.y - window.y}, call.box.size()});
  });
  edit_steps<Upload>(test, [&](Upload& upload) {
    if (upload.size != whole) return false;
    upload.size = window.size();
    if (upload.texels) {
      const Pixels part = upload.texels->pixels.cropped(window);
      set_pixels(upload, upload.from == Source::Array ? part : repack(part, {}));
    }
    return true;
  });
  return true;
}

std::vector<Simplification> setup_simplifications(const Case& original) {
  Edits edits{
      [](Case& test) { return change(test.context.antialias, false); },
      [](Case& test) { return change(test.context.alpha, true); },
      [](Case& test) { return change(test.context.premultiplied_alpha, true); },
      [](Case& test) { return change(test.context.preserve_drawing_buffer, false); },
      [](Case& test) { return change(test.context.version, 1); },
      [](Case& test) { return change(test.canvas, CanvasKind::Element); },
      [](Case& test) { return change(test.native, {}); },
      [](Case& test) { return change(test.page.opacity, 1); },
      [](Case& test) { return change(test.page.behind, nullptr); },
      [](Case& test) { return change(test.page.backgrounds, PageStyle{}.backgrounds); },
  };
  for (const Extension extension : original.extensions) {
    edits.emplace_back([=](Case& test) { return std::erase(test.extensions, extension) > 0; });
  }
  return edits;
}

std::vector<Simplification> step_simplifications(const Case& test, size_t step) {
  Edits edits;
  std::visit(
      Overloaded{
          [&](const Clear&) {
            edits.push_back(at_step<Clear>(step, [](Clear& clear) { return change(clear.buffer, {}); }));
            add_color_edits<Clear>(edits, step);
          },
          [&](const Draw& draw) {
            if (draw.texture.empty()) add_color_edits<Draw>(edits, step);
          },
          [&](const Check&) {
            edits.push_back(at_step<Check>(step, [](Check& check) { return change(check.label, {}); }));
          },
          [&](const BlendColor&) { add_color_edits<BlendColor>(edits, step); },
          [&](const BlendFunc&) { add_blend_func_edits(edits, step); },
          [&](const Upload&) { add_upload_edits(edits, step); },
          [&](const Framebuffer&) {
            add_framebuffer_edits(edits, step);
          },  // These have no plainer form. The reducer can still drop them.
          [](const OneOf<Enable, ColorMask, Scissor, BlendEquation, SampleCoverage, PixelStore,
                         GenerateMipmap, Attach, Bind, Copy, Blit, Invalidate, Present, Resize> auto&) {}},
      test.steps[step]);
  return edits;
}

}  // namespace alphacts
