#include "suite/triage/dimensions/texture_edits.h"

#include "harness/case/pixels/repack.h"
#include "suite/triage/dimensions/case_edits.h"

namespace alphacts {
namespace {

bool move_images(Case& test, const std::string& texture, bool (*move)(ImagePlace&)) {
  bool changed =
      edit_steps<Attach>(test, [&](Attach& call) { return call.image == texture && move(call.place); });
  changed |=
      edit_steps<Upload>(test, [&](Upload& call) { return call.texture == texture && move(call.place); });
  changed |= edit_steps<Copy>(test, [&](Copy& call) { return call.texture == texture && move(call.place); });
  return changed;
}

}  // namespace

Pixels as_rgba(const Upload& upload) {
  const Pixels& given = upload.texels->pixels;
  if (given.transfer().format == PixelFormat::Rgba && !is_signed(given.transfer().type)) return given;
  Pixels pixels({upload.size.width, upload.size.height * upload.depth});
  for (size_t i = 0; i < pixels.element_count(); ++i) pixels.set_element(i, 255 * distinct_color(0)[i % 4]);
  return pixels;
}

bool reformat_texture(Case& test, const std::string& texture, std::optional<SizedFormat> format,
                      Transfer transfer) {
  bool changed = edit_steps<TexStorage>(test, [&](TexStorage& made) {
    return made.texture == texture && format && change(made.format, *format);
  });
  changed |= edit_steps<Upload>(test, [&](Upload& upload) {
    if (upload.texture != texture || (upload.internal_format == format && upload.transfer == transfer))
      return false;
    if (upload.from == Source::Array && upload.texels) set_pixels(upload, repack(as_rgba(upload), transfer));
    upload.transfer = transfer;
    upload.internal_format = format;
    return true;
  });
  return changed && (!format || allow_format(test, *format));
}

bool retarget_texture(Case& test, const std::string& texture, TextureTarget target) {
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
    return !upload.at && change(upload.target, target);
  });
  move_to_first_layer(test, texture);
  edit_steps<Draw>(test, [&](Draw& draw) {
    if (std::ranges::count(draw.samplers, texture, &Sampler::texture) == 0) return false;
    draw = {.texture = texture};
    return true;
  });
  return changed && (target == TextureTarget::Texture2d || allow_format(test, SizedFormat::Rgba8));
}

bool move_to_first_level(Case& test, const std::string& texture) {
  // An attached image must keep its framebuffer's size.
  edit_steps<Attach>(test, [&](const Attach& call) {
    const int level = call.image == texture ? call.place.level.value_or(0) : 0;
    return edit_steps<TexStorage>(test, [&](TexStorage& made) {
      if (made.texture != texture || made.levels <= level) return false;
      made.size = {std::max(made.size.width >> level, 1), std::max(made.size.height >> level, 1)};
      return change(made.levels, made.levels - level);
    });
  });
  return move_images(test, texture,
                     [](ImagePlace& place) { return place.level > 0 && change(place.level, 0); });
}

bool move_to_first_layer(Case& test, const std::string& texture) {
  return move_images(test, texture, [](ImagePlace& place) { return change(place.layer, 0); });
}

}  // namespace alphacts
