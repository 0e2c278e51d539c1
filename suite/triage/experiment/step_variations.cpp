// Variations of one step's own arguments, and other calls that do the same job.
#include <algorithm>
#include <string>
#include <utility>

#include "harness/case/pixels/repack.h"
#include "reference/webgl/dialect.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/experiment/variations.h"
#include "suite/triage/reduce/clearest_pixel.h"

namespace alphacts {
namespace {

using enum SizedFormat;
constexpr SizedFormat kUploadFormats[] = {Rgba8,   Rgb8,       Rg8,     R8,          Rgba4,
                                          Rgb5A1,  Rgb565,     Rgb10A2, Srgb8Alpha8, Rgba16f,
                                          Rgba32f, Rgba8Snorm, Rgba8ui, Rgba16ui};
constexpr PixelFormat kUnsizedFormats[] = {PixelFormat::Rgba, PixelFormat::Rgb, PixelFormat::LuminanceAlpha,
                                           PixelFormat::Luminance, PixelFormat::Alpha};

Simplification replacing(size_t step, Step other) {
  return [=](Case& test) {
    test.steps[step] = other;
    return true;
  };
}

template <class Kind, class Edit>
Simplification in_webgl2(size_t step, Edit edit) {
  return [=](Case& test) { return at_step<Kind>(step, edit)(test) && allow_format(test, Rgba8); };
}

template <class Kind>
void vary_route(Variations& variations, size_t step, int width) {
  for (const int alignment : {1, 2, 4, 8})
    variations.add_at<Kind>(step, [=](Kind& call) { return change(call.layout.alignment, alignment); });
  variations.add(in_webgl2<Kind>(step, [=](Kind& call) {
    const bool is_set = call.layout.row_length != 0;
    return change(call.layout, is_set
                                   ? RowLayout{call.layout.alignment, 0, 0, call.layout.skip_rows}
                                   : RowLayout{call.layout.alignment, width + 2, 0, call.layout.skip_rows});
  }));
  variations.add_at<Kind>(step, [](Kind& call) { return change(call.layout.skip_pixels, 0); });
  variations.add_at<Kind>(step, [](Kind& call) { return change(call.layout.skip_rows, 0); });
  variations.add(
      in_webgl2<Kind>(step, [](Kind& call) { return change(call.through_buffer, !call.through_buffer); }));
}

void vary_clear(Variations& variations, size_t step, const Clear& clear) {
  if (clear.type != ComponentType::Float) return;
  for (const float alpha : {0.0F, 0.8F, 1.0F, 1.5F})
    variations.add_at<Clear>(
        step, [=](Clear& call) { return call.clears_color && change(call.color[kAlpha], alpha); });
  variations.add(in_webgl2<Clear>(
      step, [](Clear& call) { return change(call.buffer, call.buffer ? DrawBuffer() : 0); }));
  variations.add_at<Clear>(
      step, [](Clear& call) { return change(call.depth, call.depth ? std::nullopt : std::optional(1.0F)); });
  variations.add_at<Clear>(
      step, [](Clear& call) { return change(call.stencil, call.stencil ? std::nullopt : std::optional(0)); });
}

// A mesh of each mode that covers the viewport, or as much of it as that mode can.
Mesh covering_mesh(DrawMode mode, Size size, float z) {
  const auto width = static_cast<float>(size.width);
  const auto height = static_cast<float>(size.height);
  if (number_of(mode) >= number_of(DrawMode::Triangles))
    return {mode, {{0, 0, z}, {2 * width, 0, z}, {0, 2 * height, z}}};
  if (mode != DrawMode::Points) return {mode, {{-1, 0.5F, z}, {width + 1, 0.5F, z}}};
  Mesh points{mode};
  for_each_pixel(clip({{}, size}, Size{8, 8}), [&](Point pixel) {
    points.vertices.push_back({static_cast<float>(pixel.x) + 0.5F, static_cast<float>(pixel.y) + 0.5F, z});
  });
  return points;
}

// A uniform may hold the arguments of a texelFetch. Zeros are within any texture, and -1 is outside.
void vary_fetched_place(Variations& variations, size_t step, const Draw& draw) {
  for (size_t index = 0; index < draw.uniforms.size(); ++index) {
    const auto add = [&](const std::vector<float>& values) {
      variations.add_at<Draw>(step, [=](Draw& call) { return change(call.uniforms[index].values, values); });
    };
    const std::vector<float> zeros(draw.uniforms[index].values.size());
    add(zeros);
    for (size_t component = 0; component < zeros.size(); ++component) {
      std::vector<float> outside = zeros;
      outside[component] = -1;
      add(outside);
    }
  }
}

void vary_draw(Variations& variations, size_t step, const Draw& draw) {
  if (variations.base().web_only && fetches_texels(draw)) vary_fetched_place(variations, step, draw);
  const Size size = state_before(variations.base(), step).viewport_box().size();
  const float z = draw.mesh ? draw.mesh->vertices.front().z : draw.z;
  const auto vary_mesh = [&](auto edit) {
    variations.add(in_webgl2<Draw>(step,
                                   [=](Draw& call) {
                                     if (!call.mesh && (call.shader || !call.texture.empty())) return false;
                                     if (!call.mesh) call.mesh = mesh_of(call, size);
                                     call.rect.reset();
                                     call.z = Draw{}.z;
                                     return edit(*call.mesh);
                                   }),
                   SideEffect::Hides);
  };
  for (const DrawMode mode : {DrawMode::Triangles, DrawMode::TriangleStrip, DrawMode::TriangleFan,
                              DrawMode::Points, DrawMode::Lines})
    vary_mesh([=](Mesh& mesh) {
      Mesh other = covering_mesh(mode, size, z);
      other.instances = mesh.instances;
      for (size_t i = 0; !mesh.indices.empty() && i < other.vertices.size(); ++i)
        other.indices.push_back(static_cast<int>(i));
      mesh = other;
      return true;
    });
  variations.add(in_webgl2<Draw>(step, [dialect = dialect_of(variations.base())](Draw& call) {
    if (call.second_color) return false;
    call = in_dialect(call, dialect);
    const GlslVersion other =
        call.shader->version == GlslVersion::Es300 ? GlslVersion::Es100 : GlslVersion::Es300;
    return call.shader->fragment.empty() && change(call.shader->version, std::optional(other));
  }));
  vary_mesh([](Mesh& mesh) { return mesh.instances.empty() && change(mesh.instances, {{0, 0}}); });
  vary_mesh([](Mesh& mesh) {
    const bool is_indexed = !mesh.indices.empty();
    for (size_t i = 0; !is_indexed && i < mesh.vertices.size(); ++i)
      mesh.indices.push_back(static_cast<int>(i));
    return !is_indexed;
  });
}

// The texels of an upload as RGBA, or a colour that shows most faults if they cannot be had.
Pixels as_rgba(const Upload& upload) {
  const Pixels& given = upload.texels->pixels;
  if (given.transfer().format == PixelFormat::Rgba && !is_signed(given.transfer().type)) return given;
  Pixels pixels({upload.size.width, upload.size.height * upload.depth});
  for (size_t i = 0; i < pixels.element_count(); ++i) pixels.set_element(i, 255 * telling_color(0)[i % 4]);
  return pixels;
}

// Every call that defines or fills the texture changes together.
Simplification reformatting(const std::string& texture, std::optional<SizedFormat> format,
                            Transfer transfer) {
  return [=](Case& test) {
    bool changed = edit_steps<TexStorage>(test, [&](TexStorage& made) {
      return made.texture == texture && format && change(made.format, *format);
    });
    changed |= edit_steps<Upload>(test, [&](Upload& upload) {
      if (upload.texture != texture || (upload.internal_format == format && upload.transfer == transfer))
        return false;
      if (upload.from == Source::Array && upload.texels)
        set_pixels(upload, repack(as_rgba(upload), transfer));
      upload.transfer = transfer;
      upload.internal_format = format;
      return true;
    });
    return changed && (!format || allow_format(test, *format));
  };
}

void vary_texture_format(Variations& variations, const std::string& texture, Transfer current) {
  for (const SizedFormat format : kUploadFormats) {
    variations.add(reformatting(texture, format, transfer_of(format)));
    if (accepts(format, current) && current != transfer_of(format) && !is_packed(current.type))
      variations.add(reformatting(texture, format, current));
  }
  for (const PixelFormat format : kUnsizedFormats) {
    variations.add(reformatting(texture, {}, {format, PixelType::UnsignedByte}));
    if (is_float(current.type) && !is_packed(current.type))
      variations.add(reformatting(texture, {}, {format, current.type}));
  }
  for (const SizedFormat packed : {Rgba4, Rgb5A1, Rgb565})
    variations.add(reformatting(texture, {}, transfer_of(packed)));
}

// Gives a texture another target. It keeps its layers only if it is made by texStorage3D and can have them.
Simplification retargeting(const std::string& texture, TextureTarget target) {
  return [=](Case& test) {
    const auto keeping_layers = [&](TexStorage& made) {
      return made.texture == texture && has_layers(made.target) && has_layers(target) &&
             change(made.target, target);
    };
    if (edit_steps<TexStorage>(test, keeping_layers)) return true;
    bool changed = edit_steps<TexStorage>(test, [&](TexStorage& made) {
      return made.texture == texture && change(made.target, target) && (made.depth = 1) > 0;
    });
    changed |= edit_steps<Upload>(test, [&](Upload& upload) {
      if (upload.texture != texture || upload.is_compressed()) return false;
      if (std::exchange(upload.depth, 1) > 1 && upload.texels)
        set_pixels(upload, upload.texels->pixels.cropped({{}, upload.size}));
      upload.place.layer = 0;
      return !upload.at && change(upload.target, target);
    });
    edit_steps<Attach>(
        test, [&](Attach& attach) { return attach.image == texture && change(attach.place.layer, 0); });
    edit_steps<Copy>(test,
                     [&](Copy& copy) { return copy.texture == texture && change(copy.place.layer, 0); });
    edit_steps<Draw>(test, [&](Draw& draw) {
      if (std::ranges::count(draw.samplers, texture, &Sampler::texture) == 0) return false;
      draw = {.texture = texture};
      return true;
    });
    return changed && allow_format(test, Rgba8);
  };
}

// An attached image must have its framebuffer's size.
void shrink_to_level(Case& test, const std::string& texture, int level) {
  edit_steps<TexStorage>(test, [&](TexStorage& made) {
    if (made.texture != texture || made.levels <= level) return false;
    made.size = {std::max(made.size.width >> level, 1), std::max(made.size.height >> level, 1)};
    made.levels -= level;
    return true;
  });
}

// Every use of a texture goes to its first level, or to its first layer.
Simplification moving_to_first(const std::string& texture, bool level) {
  return [=](Case& test) {
    const auto move = [&](const std::string& name, ImagePlace& place) {
      return name == texture && (level ? place.level > 0 && change(place.level, 0) : change(place.layer, 0));
    };
    bool changed = edit_steps<Attach>(test, [&](Attach& call) {
      if (level && call.image == texture) shrink_to_level(test, texture, call.place.level.value_or(0));
      return move(call.image, call.place);
    });
    changed |= edit_steps<Upload>(test, [&](Upload& call) { return move(call.texture, call.place); });
    changed |= edit_steps<Copy>(test, [&](Copy& call) { return move(call.texture, call.place); });
    return changed;
  };
}

void vary_texture(Variations& variations, const std::string& texture, Transfer current, Reach reach) {
  variations.add(retargeting(texture, TextureTarget::Texture2d));
  variations.add(moving_to_first(texture, true));
  variations.add(moving_to_first(texture, false));
  variations.add(reformatting(texture, Rgba8, {}));
  // A crash may leave no time for the rest, and these tell the format from the type.
  if (is_float(current.type) && current.format != PixelFormat::Rgba) {
    variations.add(reformatting(texture, {}, {current.format, PixelType::UnsignedByte}));
    variations.add(reformatting(texture, {}, {PixelFormat::Rgba, current.type}));
  }
  if (reach == Reach::Removals) return;
  for (const TextureTarget target : {TextureTarget::Array, TextureTarget::Texture3d, TextureTarget::CubeMap})
    variations.add(retargeting(texture, target));
  vary_texture_format(variations, texture, current);
}

void vary_bitmap(Variations& variations,
                 const std::function<Simplification(std::function<bool(BitmapOptions&)>)>& editing) {
  for (const auto& entry : all_named<BitmapAlpha>())
    variations.add(editing([=](BitmapOptions& options) { return change(options.alpha, entry.value); }));
  variations.add(editing([](BitmapOptions& options) {
    return options.crop && change(*options.crop, Rect{{}, options.crop->size()});
  }));
  for (const auto& entry : all_named<ResizeQuality>())
    variations.add(editing(
        [=](BitmapOptions& options) { return options.resize && change(options.quality, entry.value); }));
}

void vary_source(Variations& variations, size_t step) {
  using enum SourceKind;
  for (const SourceKind kind : {Image, Blob, Svg, VideoFrame, ImageData, Canvas2d}) {
    variations.add_at<MakeSource>(
        step,
        [=](MakeSource& made) {
          if (!made.of.empty() || (made.kind == kind && !made.media)) return false;
          // An image and a Blob can hold the same file.
          const bool keeps_file = made.kind != kind && made.kind != Video && (kind == Image || kind == Blob);
          made = {.name = made.name,
                  .kind = kind,
                  .texels = std::make_shared<const Texels>(Texels{repack(made.texels->pixels, {}), {}, {}}),
                  .media = keeps_file ? made.media : std::nullopt,
                  .bitmap = made.bitmap,
                  .conversions = made.conversions};
          return true;
        },
        SideEffect::Replaces);
  }
  vary_bitmap(variations, [=](const auto& edit) {
    return at_step<MakeSource>(step, [=](MakeSource& made) { return made.bitmap && edit(*made.bitmap); });
  });
}

void vary_upload(Variations& variations, size_t step, const Upload& upload) {
  vary_route<Upload>(variations, step, upload.size.width);
  variations.add_at<Upload>(step, [](Upload& call) { return change(call.skip_images, 0); });
  if (upload.from == Source::NamedSource || upload.is_compressed() || !upload.texels) return;
  for (const Source source : {Source::Image, Source::ImageData, Source::Canvas2d}) {
    variations.add_at<Upload>(
        step,
        [=](Upload& call) {
          set_pixels(call, repack(as_rgba(call), {}));
          return change(call.from, source);
        },
        SideEffect::Replaces);
  }
  vary_bitmap(variations, [=](const auto& edit) {
    return at_step<Upload>(step, [=](Upload& call) { return call.bitmap && edit(*call.bitmap); });
  });
}

void vary_blit(Variations& variations, size_t step, const Blit& blit) {
  variations.add_at<Blit>(step, [](Blit& call) {
    return change(call.filter, is_linear(call.filter) ? Filter::Nearest : Filter::Linear);
  });
  const Corners whole = corners_of(state_before(variations.base(), step).bound().size);
  const auto [x0, y0, x1, y1] = blit.destination.value_or(whole);
  variations.add(
      replacing(step, Blit{blit.from, Corners{x0, y0, x1, y1}, Corners{x0, y0, x1, y1}, blit.filter}));
  variations.add(replacing(step, Blit{blit.from, blit.source, Corners{x1, y0, x0, y1}, blit.filter}));
}

void vary_check(Variations& variations, size_t step, const Check& check, Reach reach) {
  if (check.rect)
    variations.add_at<Check>(
        step, [](Check& call) { return change(call.rect, std::nullopt); }, SideEffect::Hides);
  if (reach == Reach::Everything && check.via == Via::ReadPixels) {
    vary_route<Check>(
        variations, step,
        check.rect ? check.rect->width : state_before(variations.base(), step).bound().size.width);
    // The type of a read otherwise follows the format.
    variations.add_at<Check>(step, [](Check& call) { return !call.type && change(call.as_bytes, true); });
  }
  const bool looks_at_pixels =
      check.via != Via::GetError && check.via != Via::GetParameter && check.via != Via::GetContextAttributes;
  if (reach == Reach::Everything || !looks_at_pixels || !check.source.empty()) return;
  // These show what the bound framebuffer holds only if it is the canvas.
  if (state_before(variations.base(), step).bound_name != kCanvas) return;
  for (const Via via : {Via::ReadPixels, Via::DrawImage, Via::ToBlob, Via::Page}) {
    if (via != check.via) variations.add(replacing(step, Check{.via = via}), SideEffect::Hides);
  }
}

void vary_blend_func(Variations& variations, size_t step) {
  for (const Factor factor :
       {Factor::One, Factor::SrcAlpha, Factor::ConstantColor, Factor::OneMinusConstantAlpha}) {
    variations.add_at<BlendFunc>(step, [=](BlendFunc& call) {
      const bool changed = change(call.dst_rgb, factor);
      return change(call.dst_alpha, factor) || changed;
    });
  }
}

void vary_own_arguments(Variations& variations, size_t step) {
  const Step& current = variations.base().steps[step];
  if (const auto* clear = std::get_if<Clear>(&current)) vary_clear(variations, step, *clear);
  if (const auto* draw = std::get_if<Draw>(&current)) vary_draw(variations, step, *draw);
  if (const auto* upload = std::get_if<Upload>(&current)) vary_upload(variations, step, *upload);
  if (const auto* blit = std::get_if<Blit>(&current)) vary_blit(variations, step, *blit);
  if (std::holds_alternative<BlendFunc>(current)) vary_blend_func(variations, step);
  for (const PixelFormat format : kUnsizedFormats) {
    variations.add_at<Copy>(step, [=](Copy& copy) {
      if (copy.at) return false;
      const bool changed = change(copy.format, format);
      return change(copy.internal_format, {}) || changed;
    });
  }
}

}  // namespace

void vary_texture_of(Variations& variations, size_t step, Reach reach) {
  const Step& current = variations.base().steps[step];
  if (const auto* upload = std::get_if<Upload>(&current))
    vary_texture(variations, upload->texture, upload->transfer, reach);
  if (const auto* made = std::get_if<TexStorage>(&current))
    vary_texture(variations, made->texture, transfer_of(made->format), reach);
}

void vary_arguments(Variations& variations, size_t step, Reach reach) {
  const Step& current = variations.base().steps[step];
  if (const auto* check = std::get_if<Check>(&current)) vary_check(variations, step, *check, reach);
  vary_texture_of(variations, step, reach);
  if (reach == Reach::Everything) return vary_own_arguments(variations, step);

  for (const Simplification& edit : step_simplifications(variations.base(), step))
    variations.add(edit, is_about_source(current) ? SideEffect::Replaces : SideEffect::Hides);
  if (std::holds_alternative<MakeSource>(current)) vary_source(variations, step);
  const auto* clear = std::get_if<Clear>(&current);
  if (clear != nullptr && clear->clears_color) variations.add(replacing(step, Draw{.color = clear->color}));
  variations.add_at<Clear>(step, [](Clear& call) {
    return call.type == ComponentType::Float &&
           change(call.color[kAlpha], std::clamp(call.color[kAlpha], 0.0F, 1.0F));
  });
  const auto* draw = std::get_if<Draw>(&current);
  if (draw != nullptr && draw->is_plain() && draw->texture.empty())
    variations.add(replacing(step, Clear{draw->color}));
}

}  // namespace alphacts
