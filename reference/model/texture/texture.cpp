#include "reference/model/texture/texture.h"

#include <algorithm>
#include <bit>
#include <memory>
#include <optional>
#include <span>

namespace alphacts {
namespace {

bool is_consistent(const Texture& texture, int level) {
  const auto found = texture.levels.find(level);
  const auto base = texture.image(0, 0);
  if (found == texture.levels.end() || !base) return false;
  const int layers = layers_at_level(texture.target, static_cast<int>(texture.levels.at(0).size()), level);
  const auto fits = [&](const std::shared_ptr<StoredImage>& image) {
    return image && image->size() == size_at_level(base->size(), level) && image->format == base->format &&
           image->surface.storage == base->surface.storage;
  };
  return static_cast<int>(found->second.size()) == layers && std::ranges::all_of(found->second, fits);
}

// Immutable storage may have fewer levels than a whole chain, and is complete all the same.
int levels_in_chain(const Texture& texture) {
  if (texture.immutable) return static_cast<int>(texture.levels.size());
  return level_count(texture.target, texture.image(0, 0)->size(),
                     static_cast<int>(texture.levels.at(0).size()));
}

}  // namespace

std::shared_ptr<StoredImage> Texture::image(int level, int layer) const {
  const auto found = levels.find(level);
  return found != levels.end() && layer < static_cast<int>(found->second.size()) ? found->second[layer]
                                                                                 : nullptr;
}

const StoredImage& Texture::any_image() const {
  return **std::ranges::find_if(levels.begin()->second, [](const auto& face) { return face != nullptr; });
}

bool Texture::has_base() const { return is_consistent(*this, 0); }

std::optional<int> Texture::last_level() const {
  if (!has_base()) return {};
  if (!uses_mipmaps(filter)) return 0;
  const int count = levels_in_chain(*this);
  for (int level = 1; level < count; ++level) {
    if (!is_consistent(*this, level)) return {};
  }
  return count - 1;
}

Size size_at_level(Size base, int level) {
  return {std::max(base.width >> level, 1), std::max(base.height >> level, 1)};
}

int layers_at_level(TextureTarget target, int base_layers, int level) {
  return target == TextureTarget::Texture3d ? std::max(base_layers >> level, 1) : base_layers;
}

int level_count(TextureTarget target, Size base, int base_layers) {
  const int longest =
      std::max({base.width, base.height, target == TextureTarget::Texture3d ? base_layers : 1});
  return static_cast<int>(std::bit_width(static_cast<unsigned>(longest)));
}

RangePixel bounds_of(std::span<const std::shared_ptr<StoredImage>> images) {
  RangePixel bounds = images.front()->surface.image.at(0);
  for (int channel = 0; channel < 4; ++channel) {
    double sum = 0;
    size_t count = 0;
    for (const auto& image : images) {
      const Plane& plane = image->surface.image.planes[channel];
      for (size_t i = 0; i < image->size().area(); ++i, ++count) {
        bounds[channel] = either(bounds[channel], plane[i]);
        sum += plane[i].ideal;
      }
    }
    bounds[channel].ideal = static_cast<float>(sum / static_cast<double>(count));
  }
  return bounds;
}

void generate_mipmaps(Texture& texture) {
  const Layers base = texture.levels.at(0);
  const int base_layers = static_cast<int>(base.size());
  const Storage& storage = base[0]->surface.storage;
  const int count = levels_in_chain(texture);
  const bool is_volume = texture.target == TextureTarget::Texture3d;
  RangePixel bounds;
  for (int layer = 0; layer < base_layers; ++layer) {
    if (layer == 0 || !is_volume)
      bounds = bounds_of(is_volume ? std::span(base) : std::span(base).subspan(layer, 1));
    // Decoding sRGB and encoding it again need not give the same byte.
    if (storage.encoding == Encoding::Srgb)
      std::ranges::copy_n(one_unit_wider(Image::filled({1, 1}, bounds), storage).at(0).begin(), kAlpha,
                          bounds.begin());
    for (int level = 1; level < count; ++level) {
      Layers& layers = texture.levels[level];
      layers.resize(layers_at_level(texture.target, base_layers, level));
      if (layer >= static_cast<int>(layers.size())) break;
      // A framebuffer may share the image, so it is changed in place.
      if (!layers[layer]) layers[layer] = std::make_shared<StoredImage>();
      *layers[layer] = {{storage, Image::filled(size_at_level(base[0]->size(), level), bounds)},
                        base[0]->format,
                        base[0]->transfer};
    }
  }
  texture.generated = true;
}

}  // namespace alphacts
