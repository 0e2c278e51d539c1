#include <algorithm>
#include <memory>
#include <string>

#include "reference/model/context/context.h"
#include "reference/model/texture/compressed.h"

namespace alphacts {
namespace {

void define_image(Texture& texture, int level, int layer, StoredImage image) {
  Layers& layers = texture.levels[level];
  layers.resize(
      std::max<size_t>(layers.size(), texture.target == TextureTarget::CubeMap ? kCubeFaces : layer + 1));
  layers[layer] = std::make_shared<StoredImage>(std::move(image));
}

}  // namespace

Storage ModelContext::as_stored(Storage storage) {
  if (storage.bits[0] == 0 || storage.bits[0] >= 8) return storage;
  met_narrow_format_ = true;
  if (narrow_formats_ == NarrowFormats::AsNamed) return storage;
  return storage_of(Transfer{storage.channels, PixelType::UnsignedByte});
}

std::shared_ptr<StoredImage> ModelContext::blank_image(SizedFormat format, Size size) {
  Surface surface = is_compressed(format) ? zeroed_compressed(format, size)
                                          : Surface::zeroed(as_stored(storage_of(format)), size);
  return std::make_shared<StoredImage>(StoredImage{std::move(surface), format, transfer_of(format)});
}

Texture& ModelContext::texture_to_change(const std::string& name, ImagePlace place) {
  Texture& texture = state_.textures[name];
  if (place.level > 0) texture.generated = false;
  return texture;
}

void ModelContext::apply(const Upload& step) {
  if (!step.at && (!step.place.level || !state_.textures.contains(step.texture)))
    state_.textures[step.texture] = {step.target, step.filter};
  Texture& texture = texture_to_change(step.texture, step.place);
  const int level = step.place.level.value_or(0);
  const Storage named = step.internal_format ? storage_of(*step.internal_format) : storage_of(step.transfer);
  const Storage storage =
      step.at ? texture.image(level, step.place.layer)->surface.storage : as_stored(named);
  std::optional<SourceImage> source;
  if (step.from == Source::NamedSource) source = state_.source(step.source, test_.context);
  if (source && source->object == SourceObject::Canvas && has_layers(texture.target))
    source->either_form = true;
  const Surface all_layers = step.is_compressed()
                                 ? decompress(*step.internal_format, step.size, step.texels->pixels.bytes())
                                 : unpack(step, source ? &*source : nullptr, state_.unpack, storage);

  if (!step.at && has_layers(texture.target)) texture.levels[level].clear();
  for (int i = 0; i < step.depth; ++i) {
    const Image layer = all_layers.image.cropped({{0, i * step.size.height}, step.size});
    if (step.at) {
      texture.image(level, step.place.layer + i)->surface.paste(*step.at, layer);
    } else {
      define_image(texture, level, step.place.layer + i,
                   {{storage, layer},
                    step.internal_format ? step.internal_format : sized_format_of(step.transfer),
                    step.transfer});
    }
  }
}

void ModelContext::apply(const TexStorage& step) {
  Texture& texture =
      state_.textures[step.texture] = {.target = step.target, .filter = step.filter, .immutable = true};
  const int layers = step.target == TextureTarget::CubeMap ? kCubeFaces : step.depth;
  for (int level = 0; level < step.levels; ++level) {
    for (int layer = 0; layer < layers_at_level(step.target, layers, level); ++layer)
      texture.levels[level].push_back(blank_image(step.format, size_at_level(step.size, level)));
  }
}

void ModelContext::apply(const GenerateMipmap& step) {
  Texture& texture = state_.textures[step.texture];
  generate_mipmaps(texture);
  // A framebuffer can change a level behind the texture's back.
  for (const auto& [level, layers] : texture.levels) {
    if (level > 0 && layers[0].use_count() > 1) texture.generated = false;
  }
}

void ModelContext::apply(const Framebuffer& step) {
  FramebufferState& framebuffer = state_.framebuffers[step.name] = {step.size, step.samples};
  for (int i = 0; i < step.attachments; ++i) {
    framebuffer.colors[i] = blank_image(step.format, step.size);
    framebuffer.draws_to[i] = true;
    if (step.attachment == Attachment::Texture)
      state_.textures[step.texture_name(i)] = {.levels = {{0, {framebuffer.colors[i]}}}};
  }
  if (step.depth_stencil)
    framebuffer.depth_stencil = std::make_shared<DepthStencilBuffer>(
        has_depth(*step.depth_stencil), has_stencil(*step.depth_stencil), step.size);
  bind(step.name);
}

void ModelContext::apply(const Attach& step) {
  const bool is_texture = state_.textures.contains(step.image);
  const auto image =
      is_texture
          ? texture_to_change(step.image, step.place).image(step.place.level.value_or(0), step.place.layer)
          : state_.framebuffers[step.image].colors[0];
  if (step.to) {
    bound().colors[*step.to] = image;
    return;
  }
  state_.framebuffers[step.framebuffer_name()] = {
      image->size(), is_texture ? 0 : state_.framebuffers[step.image].samples, {image}};
  bind(step.framebuffer_name());
}

// Where the rectangle overhangs the framebuffer, WebGL gives zeros to a new image and leaves an old one
// alone.
void ModelContext::apply(const Copy& step) {
  const Image source = state_.bound().read_image()->surface.image;
  const Rect rect = step.rect.value_or(Rect{{}, source.size});
  const int level = step.place.level.value_or(0);
  if (step.at) {
    Surface& target = texture_to_change(step.texture, step.place).image(level, step.place.layer)->surface;
    const Rect inside = clip(rect, source.size);
    if (inside.size().area() == 0) return;
    return target.paste({step.at->x + inside.x - rect.x, step.at->y + inside.y - rect.y},
                        convert(source.cropped(inside), target.storage).image);
  }

  const Transfer transfer = step.internal_format ? transfer_of(*step.internal_format) : Transfer{step.format};
  const Storage storage = step.internal_format ? storage_of(*step.internal_format) : storage_of(transfer);
  if (!step.place.level) state_.textures[step.texture] = {};
  define_image(texture_to_change(step.texture, step.place), level, step.place.layer,
               {convert(source.cropped(rect), as_stored(storage)),
                step.internal_format ? step.internal_format : sized_format_of(transfer), transfer});
}

}  // namespace alphacts
