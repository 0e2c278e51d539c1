#include "suite/triage/reduce/simplifications.h"

#include <cmath>

#include "harness/case/pixels/repack.h"
#include "reference/webgl/visit.h"
#include "suite/triage/dimensions/case_edits.h"

namespace alphacts {
namespace {

using Edits = std::vector<Simplification>;

// Replaces draws of a one-texel texture by draws of its colour, after which the upload can be dropped.
bool draw_color_instead(Case& test, size_t step) {
  const Upload upload = std::get<Upload>(test.steps[step]);
  if (!upload.texels || upload.size.area() != 1 ||
      upload.texels->pixels.transfer().format != PixelFormat::Rgba)
    return false;
  const Pixels& texel = upload.texels->pixels;
  return edit_steps<Draw>(test, [&](Draw& draw) {
    if (draw.texture != upload.texture) return false;
    draw.attributes.clear();
    draw.color = color_of_texel(texel);
    return change(draw.texture, {});
  });
}

template <class Kind>
void add_route_edits(Edits& edits, size_t step) {
  edits.push_back(at_step<Kind>(step, [](Kind& call) { return change(call.layout, {}); }));
  for (const auto part : {&RowLayout::skip_rows, &RowLayout::skip_pixels, &RowLayout::row_length})
    edits.push_back(at_step<Kind>(step, [=](Kind& call) { return change(call.layout.*part, 0); }));
  edits.push_back(at_step<Kind>(step, [](Kind& call) { return change(call.through_buffer, false); }));
}

// Resets one member of a step to its default.
template <class Kind, class Member>
void add_reset(Edits& edits, size_t step, Member Kind::*member) {
  edits.push_back(at_step<Kind>(step, [=](Kind& call) { return change(call.*member, Kind{}.*member); }));
}

void add_clear_edits(Edits& edits, const Clear& clear, size_t step) {
  if (clear.type != ComponentType::Float) return;
  add_reset(edits, step, &Clear::buffer);
  if (!clear.clears_color) return;
  add_reset(edits, step, &Clear::depth);
  add_reset(edits, step, &Clear::stencil);
}

// A check before the last may be there only for what it does: to read, or to end the frame, which clears.
void add_earlier_check_edits(Edits& edits, const Check& check, size_t step) {
  add_reset(edits, step, &Check::via);
  if (check.via != Via::Page) return;
  edits.emplace_back([=](Case& test) {
    test.steps[step] = Clear{.depth = 1, .stencil = 0};
    return true;
  });
}

void add_upload_edits(Edits& edits, const Upload& original, size_t step) {
  add_route_edits<Upload>(edits, step);
  if (original.is_compressed() || original.depth > 1) return;
  edits.emplace_back([=](Case& test) { return draw_color_instead(test, step); });
  edits.push_back(
      at_step<Upload>(step, [](Upload& upload) { return change(upload.filter, Filter::Nearest); }));
  edits.push_back(at_step<Upload>(step, [](Upload& upload) { return change(upload.internal_format, {}); }));
  edits.push_back(at_step<Upload>(step, [](Upload& upload) {
    if (upload.from == Source::NamedSource || !change(upload.from, Source::Array)) return false;
    upload.bitmap.reset();
    set_pixels(upload, repack(upload.texels->pixels, upload.transfer));
    return true;
  }));
  edits.push_back(at_step<Upload>(step, [](Upload& upload) {
    if (!upload.texels || upload.at || upload.size.area() == 1 || upload.from != Source::Array) return false;
    set_pixels(upload, upload.texels->pixels.cropped({{}, {1, 1}}));
    return true;
  }));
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
  add_reset(edits, step, &Framebuffer::depth_stencil);
  edits.push_back(at_step<Framebuffer>(step, [](Framebuffer& made) { return change(made.samples, 0); }));
  edits.push_back(at_step<Framebuffer>(step, [](Framebuffer& made) { return change(made.attachments, 1); }));
  edits.push_back(at_step<Framebuffer>(
      step, [](Framebuffer& made) { return made.attachments > 2 && change(made.attachments, 2); }));
  edits.push_back(
      at_step<Framebuffer>(step, [](Framebuffer& made) { return change(made.format, SizedFormat::Rgba8); }));
  edits.push_back(at_step<Framebuffer>(step, [](Framebuffer& made) {
    return made.samples == 0 && change(made.attachment, Attachment::Texture);
  }));
}

// Cropping leaves the box as large as it was.
Simplification clipping_scissor(size_t step) {
  return [=](Case& test) {
    Rect& box = std::get<Scissor>(test.steps[step]).box;
    return change(box, clip(box, test.size));
  };
}

Simplification dropping_flag(UnpackFlag flag) {
  return [=](Case& test) {
    return std::erase_if(test.steps, [=](const Step& step) {
             const auto* call = std::get_if<PixelStore>(&step);
             return call != nullptr && call->flag == flag && call->on;
           }) > 0;
  };
}

// Moves what is placed in window coordinates, so that `corner` becomes the origin.
void move_geometry(Case& test, Point corner) {
  const auto move_box = [&](auto& call) {
    call.box = {{call.box.x - corner.x, call.box.y - corner.y}, call.box.size()};
    return true;
  };
  edit_steps<Scissor>(test, move_box);
  // Vertices count from the viewport's corner.
  if (edit_steps<Viewport>(test, move_box)) return;
  const auto move = [&](float& x, float& y) {
    x -= static_cast<float>(corner.x);
    y -= static_cast<float>(corner.y);
  };
  edit_steps<Draw>(test, [&](Draw& draw) {
    if (draw.rect) move((*draw.rect)[0], (*draw.rect)[1]);
    if (!draw.mesh) return true;
    for (Vertex& vertex : draw.mesh->vertices) move(vertex.x, vertex.y);
    return true;
  });
}

// `window` counts from the top left, as the pictures' rows do. A media file cannot be cropped.
bool crop_layers(PageStyle& page, Rect window) {
  const Size corner = page.box_of({window.x, window.y});
  const Rect kept{{corner.width, corner.height}, page.box_of(window.size())};
  for (std::vector<PageLayer>* layers : {&page.under, &page.over}) {
    for (PageLayer& layer : *layers) {
      if (!layer.element) continue;
      if (layer.element->media) return false;
      auto& texels = layer.element->texels;
      texels = std::make_shared<const Texels>(Texels{repack(texels->pixels.cropped(kept), {}), {}, {}});
    }
  }
  return true;
}

template <class Member>
Simplification style_reset(Member CanvasStyle::*member) {
  return [=](Case& test) { return change(test.page.style.*member, CanvasStyle{}.*member); };
}

// The pictures on the page have the size of the canvas's box.
bool drop_scale(Case& test) {
  if (test.page.behind || !test.page.under.empty() || !test.page.over.empty()) return false;
  test.page.style.smooth = false;
  return change(test.page.style.scale, 1);
}

Simplification dropping_layer(std::vector<PageLayer> PageStyle::*side, size_t index) {
  return [=](Case& test) {
    std::vector<PageLayer>& layers = test.page.*side;
    if (index >= layers.size()) return false;
    layers.erase(layers.begin() + static_cast<ptrdiff_t>(index));
    return true;
  };
}

}  // namespace

bool crop_case(Case& test, Rect window) {
  const Size whole = test.size;
  if (!fits_in(window, whole) || !change(test.size, window.size())) return false;
  test.page.behind.reset();
  if (!crop_layers(test.page, {{window.x, whole.height - window.y - window.height}, window.size()}))
    return false;
  edit_steps<Framebuffer>(
      test, [&](Framebuffer& made) { return made.size == whole && change(made.size, window.size()); });
  edit_steps<TexStorage>(
      test, [&](TexStorage& made) { return made.size == whole && change(made.size, window.size()); });
  move_geometry(test, window.origin());
  if (!crop_sources(test, whole, window)) return false;
  edit_steps<Upload>(test, [&](Upload& upload) {
    if (upload.from == Source::NamedSource || upload.size != whole || upload.is_compressed() ||
        upload.depth > 1)
      return false;
    upload.size = window.size();
    if (upload.texels) {
      const Pixels part = upload.texels->pixels.cropped(window);
      set_pixels(upload, upload.from == Source::Array ? part : repack(part, {}));
    }
    return true;
  });
  return true;
}

std::vector<Simplification> setting_removals() {
  return {
      [](Case& test) { return change(test.context.antialias, false); },
      [](Case& test) { return change(test.context.alpha, true); },
      [](Case& test) { return change(test.context.premultiplied_alpha, true); },
      [](Case& test) { return change(test.context.desynchronized, false); },
      [](Case& test) { return change(test.in_worker, false); },
      [](Case& test) { return !test.in_worker && change(test.canvas, CanvasKind::Element); },
      style_reset(&CanvasStyle::transform),
      style_reset(&CanvasStyle::filter),
      style_reset(&CanvasStyle::inset),
      style_reset(&CanvasStyle::border_radius),
      style_reset(&CanvasStyle::mask),
      drop_scale,
      [](Case& test) { return change(test.native, {}); },
      [](Case& test) { return change(test.page.opacity, 1); },
      [](Case& test) { return change(test.page.blend_mode, BlendMode::Normal); },
      dropping_flag(UnpackFlag::PremultiplyAlpha),
      dropping_flag(UnpackFlag::FlipY),
  };
}

std::vector<Simplification> setup_simplifications(const Case& original) {
  Edits edits = setting_removals();
  edits.insert(edits.end(),
               {
                   [](Case& test) { return change(test.context.preserve_drawing_buffer, false); },
                   [](Case& test) { return change(test.context.depth, true); },
                   [](Case& test) { return change(test.context.stencil, false); },
                   [](Case& test) { return change(test.context.version, 1); },
                   style_reset(&CanvasStyle::smooth),
                   [](Case& test) { return change(test.page.behind, nullptr); },
                   [](Case& test) { return change(test.page.backgrounds, PageStyle{}.backgrounds); },
               });
  for (const auto side : {&PageStyle::under, &PageStyle::over}) {
    for (size_t index = (original.page.*side).size(); index-- > 0;)
      edits.push_back(dropping_layer(side, index));
  }
  for (const Extension extension : original.extensions) {
    edits.emplace_back([=](Case& test) { return std::erase(test.extensions, extension) > 0; });
  }
  return edits;
}

bool sets_context_state(const Step& step) {
  return std::visit(
      []<class Kind>(const Kind&) {
        return StateCall<Kind> && !OneOf<Kind, Viewport, DrawBuffers, ReadBuffer>;
      },
      step);
}

Simplification setting_state_later(size_t step) {
  return [=](Case& test) {
    const auto moved = test.steps.begin() + static_cast<ptrdiff_t>(step);
    const auto passed = std::find_if_not(moved, test.steps.end(), sets_context_state);
    if (passed == moved || test.steps.end() - passed < 2) return false;
    std::rotate(moved, moved + 1, passed + 1);
    return true;
  };
}

std::vector<Simplification> step_simplifications(const Case& test, size_t step) {
  Edits edits;
  std::visit(
      Overloaded{[&](const Clear& clear) { add_clear_edits(edits, clear, step); },
                 [&](const Draw& draw) { edits = draw_simplifications(draw, step); },
                 [&](const ColorMask&) {
                   for (int channel = 0; channel < 4; ++channel)
                     edits.push_back(at_step<ColorMask>(
                         step, [=](ColorMask& mask) { return change(mask.write[channel], true); }));
                 },
                 [&](const Scissor&) { edits.push_back(clipping_scissor(step)); },
                 [&](const Check& check) {
                   if (step + 1 < test.steps.size()) add_earlier_check_edits(edits, check, step);
                   add_reset(edits, step, &Check::label);
                   add_reset(edits, step, &Check::rect);
                   add_reset(edits, step, &Check::type);
                   add_reset(edits, step, &Check::file_type);
                   add_reset(edits, step, &Check::of_placeholder);
                   add_route_edits<Check>(edits, step);
                 },
                 [&](const BlendFunc&) { add_blend_func_edits(edits, step); },
                 [&](const Upload& upload) { add_upload_edits(edits, upload, step); },
                 [&](const MakeSource& made) { edits = source_simplifications(made, step); },
                 [&](const TexStorage&) {
                   add_reset(edits, step, &TexStorage::levels);
                   add_reset(edits, step, &TexStorage::filter);
                   add_reset(edits, step, &TexStorage::format);
                 },
                 [&](const Framebuffer&) { add_framebuffer_edits(edits, step); },
                 [&](const Copy&) { add_reset(edits, step, &Copy::rect); },
                 [&](const Blit&) {
                   add_reset(edits, step, &Blit::source);
                   add_reset(edits, step, &Blit::destination);
                   add_reset(edits, step, &Blit::filter);
                 },
                 [&](const Invalidate&) { add_reset(edits, step, &Invalidate::rect); },
                 // These have no plainer form. The reducer can still drop them.
                 [](const StateCall auto&) {}, [](const CanvasCall auto&) {},
                 [](const OneOf<GenerateMipmap, Attach, Bind, Flush, Present, Resize, UseSource> auto&) {}},
      test.steps[step]);
  return edits;
}

}  // namespace alphacts
