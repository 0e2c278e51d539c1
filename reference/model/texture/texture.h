// A texture's images, when they are complete, and how mipmaps are generated: GL ES 3.0 sections 3.8.10
// and 3.8.13.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "reference/model/texture/surface.h"

namespace alphacts {

// One level of one layer or face, or a renderbuffer. A framebuffer shares it with the texture that is
// attached.
struct StoredImage {
  Surface surface;
  std::optional<SizedFormat> format;  // Absent for ALPHA and the luminance formats.
  Transfer transfer;
  // Whether the ranges already hold the allowance for a dithered blend.
  bool blended_with_dither = false;

  Size size() const { return surface.image.size; }
};

using Layers = std::vector<std::shared_ptr<StoredImage>>;

struct Texture {
  TextureTarget target = TextureTarget::Texture2d;
  Filter filter = Filter::Nearest;
  std::map<int, Layers> levels;  // A face that was never defined is null.
  bool immutable = false;
  bool generated = false;  // Every level but the base is as generateMipmap left it.

  // Null if there is no such image.
  std::shared_ptr<StoredImage> image(int level, int layer) const;
  const StoredImage& any_image() const;

  // The levels from 0 to this one can be sampled. Nothing if the texture is incomplete.
  std::optional<int> last_level() const;
  // Whether level 0 is there, with six matching faces if it is a cube map.
  bool has_base() const;
};

// The size and the number of layers that `level` must have.
Size size_at_level(Size base, int level);
int layers_at_level(TextureTarget target, int base_layers, int level);
// How many levels a whole chain of mipmaps has.
int level_count(TextureTarget target, Size base, int base_layers);

// GL prescribes no filter for mipmaps. A mipmap texel is only known to lie between the extremes of its face
// or layer, or of the whole base level of a 3D texture.
void generate_mipmaps(Texture& texture);

// The range of all texels of all of `images`.
RangePixel bounds_of(std::span<const std::shared_ptr<StoredImage>> images);

using TexturesByName = std::map<std::string, Texture, std::less<>>;

}  // namespace alphacts
