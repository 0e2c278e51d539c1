#include "suite/triage/reduce/simplifications.h"

#include <cmath>

#include "harness/case/pixels/repack.h"
#include "reference/webgl/visit.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/dimensions/dimension.h"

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

// The edit works out the state anew, since the reducer may have changed the case meanwhile.
Simplification setting(const Dimension& dimension, size_t step, int code) {
  return [&dimension, step, code](Case& test) {
    const State state = dimension.scope == DimensionScope::Setup ? State{} : state_before(test, step);
    std::optional<Variation> edited = dimension.with_value({test, state, step}, code);
    if (!edited || edited->test.steps.size() != test.steps.size()) return false;
    test = std::move(edited->test);
    return true;
  };
}

// Each dimension of the scope gets the values that are plainer than its own.
void add_dimension_edits(Edits& edits, const StepWithState& at, DimensionScope scope) {
  const CallKind kind = at.kind();
  for (const Dimension& dimension : all_dimensions()) {
    if (dimension.scope != scope || !dimension.set ||
        (scope == DimensionScope::Argument && !dimension.is_fact_at(at, kind)))
      continue;
    const std::optional<DimensionValue> own = dimension.read(at);
    for (auto code = dimension.plain.begin(); own && code != dimension.plain.end() && *code != own->code;
         ++code)
      edits.push_back(setting(dimension, at.index, *code));
  }
}

// Resets one member of a step to its default.
template <class Kind, class Member>
void add_reset(Edits& edits, size_t step, Member Kind::*member) {
  edits.push_back(at_step<Kind>(step, [=](Kind& call) { return change(call.*member, Kind{}.*member); }));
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
  if (original.is_compressed() || original.depth > 1) return;
  edits.emplace_back([=](Case& test) { return draw_color_instead(test, step); });
  add_reset(edits, step, &Upload::filter);
  edits.push_back(at_step<Upload>(step, [](Upload& upload) {
    if (!upload.texels || upload.at || upload.size.area() == 1 || upload.from != Source::Array) return false;
    set_pixels(upload, upload.texels->pixels.cropped({{}, {1, 1}}));
    return true;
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
  Edits edits{dropping_flag(UnpackFlag::PremultiplyAlpha), dropping_flag(UnpackFlag::FlipY)};
  for (const Dimension& dimension : all_dimensions()) {
    if (dimension.is_never_masking) edits.push_back(setting(dimension, 0, dimension.plain.front()));
  }
  return edits;
}

std::vector<Simplification> setup_simplifications(const Case& original) {
  Edits edits{dropping_flag(UnpackFlag::PremultiplyAlpha), dropping_flag(UnpackFlag::FlipY),
              [](Case& test) { return change(test.page.behind, nullptr); }};
  add_dimension_edits(edits, {original, State{}}, DimensionScope::Setup);
  for (const auto side : {&PageStyle::under, &PageStyle::over}) {
    for (size_t index = (original.page.*side).size(); index-- > 0;)
      edits.push_back(dropping_layer(side, index));
  }
  for (const Extension extension : original.extensions) {
    edits.emplace_back([=](Case& test) { return std::erase(test.extensions, extension) > 0; });
  }
  return edits;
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

std::vector<Simplification> structural_simplifications(const Case& test, size_t step) {
  Edits edits;
  std::visit(
      Overloaded{
          [&](const Draw& draw) { edits = draw_simplifications(draw, step); },
          [&](const Scissor&) { edits.push_back(clipping_scissor(step)); },
          [&](const Check& check) {
            if (step + 1 < test.steps.size()) add_earlier_check_edits(edits, check, step);
            add_reset(edits, step, &Check::label);
            add_reset(edits, step, &Check::rect);
          },
          [&](const Upload& upload) { add_upload_edits(edits, upload, step); },
          [&](const MakeSource& made) { edits = source_simplifications(made, step); },
          [&](const TexStorage&) {
            add_reset(edits, step, &TexStorage::levels);
            add_reset(edits, step, &TexStorage::filter);
          },
          [&](const Framebuffer&) {
            edits.push_back(at_step<Framebuffer>(
                step, [](Framebuffer& made) { return made.attachments > 2 && change(made.attachments, 2); }));
          },
          [&](const Copy&) { add_reset(edits, step, &Copy::rect); },
          [&](const Blit&) {
            add_reset(edits, step, &Blit::source);
            add_reset(edits, step, &Blit::destination);
          },
          [&](const Invalidate&) { add_reset(edits, step, &Invalidate::rect); }, [](const StateCall auto&) {},
          [](const CanvasCall auto&) {},
          [](const OneOf<Clear, GenerateMipmap, Attach, Bind, Flush, Present, Resize, UseSource> auto&) {}},
      test.steps[step]);
  return edits;
}

std::vector<Simplification> step_simplifications(const Case& test, size_t step) {
  Edits edits = structural_simplifications(test, step);
  const State state = state_before(test, step);
  const StepWithState at{test, state, step};
  add_dimension_edits(edits, at,
                      at.kind() == CallKind::SettingState ? DimensionScope::State : DimensionScope::Argument);
  return edits;
}

}  // namespace alphacts
