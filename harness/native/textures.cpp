#include "harness/native/textures.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "harness/native/pixel_calls.h"

namespace alphacts {
namespace {

SizedFormat attachable_format(std::optional<SizedFormat> given, Transfer transfer) {
  return given.value_or(sized_format_of(transfer).value_or(SizedFormat::Rgba8));
}

Size halved(Size size, int times) {
  return {std::max(size.width >> times, 1), std::max(size.height >> times, 1)};
}

}  // namespace

Textures::Entry& Textures::bind(const std::string& name) {
  Entry& texture = textures_.at(name);
  gl_.BindTexture(texture.target, texture.object);
  return texture;
}

GlImage Textures::image(const std::string& name, ImagePlace place) const {
  const Entry& texture = textures_.at(name);
  const int level = place.level.value_or(0);
  return {texture.object, texture.target, level, place.layer, halved(texture.size, level), texture.format};
}

void Textures::upload(const Upload& step, const Pixels& pixels) {
  const bool is_new = !step.at && !(step.place.level && has(step.texture));
  Entry& texture =
      is_new ? textures_[step.texture] = {objects_.make_texture(step.filter, step.target), step.target}
             : bind(step.texture);
  if (!step.at && step.place.level.value_or(0) == 0)
    texture = {texture.object, texture.target, step.size,
               attachable_format(step.internal_format, step.transfer)};
  alphacts::upload(gl_, objects_, texture.target, step, pixels);
}

void Textures::allocate(const TexStorage& step) {
  gl_.require_format(step.format);
  textures_[step.texture] = {objects_.make_texture(step.filter, step.target), step.target, step.size,
                             step.format};
  if (has_layers(step.target)) {
    gl_.TexStorage3D(step.target, step.levels, step.format, step.size.width, step.size.height, step.depth);
  } else {
    gl_.TexStorage2D(step.target, step.levels, step.format, step.size.width, step.size.height);
  }

  for (int level = 0; level < step.levels; ++level) {
    Upload zeros{
        .size = halved(step.size, level),
        .transfer = transfer_of(step.format),
        .internal_format = step.format,
        .at = Point{},
        .place = {level},
        .depth = step.target == TextureTarget::Texture3d ? std::max(step.depth >> level, 1) : step.depth};
    const auto [width, height] = zeros.size;
    const Pixels pixels =
        zeros.is_compressed()
            ? Pixels::array_of(PixelType::UnsignedByte, compressed_bytes(step.format, width, height))
            : Pixels({width, height * zeros.depth}, zeros.transfer);
    for (; zeros.place.layer < (step.target == TextureTarget::CubeMap ? kCubeFaces : 1); ++zeros.place.layer)
      alphacts::upload(gl_, objects_, step.target, zeros, pixels);
  }
}

void Textures::generate_mipmaps(const std::string& name) { gl_.GenerateMipmap(bind(name).target); }

void Textures::adopt(const Framebuffer& step, const GlFramebuffer& made) {
  for (size_t i = 0; i < made.textures.size(); ++i)
    textures_[step.texture_name(static_cast<int>(i))] = {made.textures[i], TextureTarget::Texture2d,
                                                         step.size, step.format};
}

std::vector<Error> Textures::copy(const Copy& step, Size source) {
  const auto [x, y, width, height] = step.rect.value_or(Rect{{}, source});
  const int level = step.place.level.value_or(0);
  Entry texture =
      step.at || step.place.level ? bind(step.texture) : Entry{objects_.make_texture(Filter::Nearest)};
  const GLenum image = image_target(texture.target, step.place.layer);
  if (step.at && has_layers(texture.target))
    gl_.CopyTexSubImage3D(image, level, step.at->x, step.at->y, step.place.layer, x, y, width, height);
  if (step.at && !has_layers(texture.target))
    gl_.CopyTexSubImage2D(image, level, step.at->x, step.at->y, x, y, width, height);
  if (step.at) return {};

  gl_.CopyTexImage2D(image, level,
                     step.internal_format ? number_of(*step.internal_format) : number_of(step.format), x, y,
                     width, height, 0);
  if (level == 0)
    texture = {texture.object,
               texture.target,
               {width, height},
               attachable_format(step.internal_format, {step.format})};
  std::vector<Error> errors = gl_.take_errors();
  // A refused copy leaves an earlier texture in use. Without one, later steps get a texture that has no
  // image.
  if (errors.empty() || !has(step.texture)) textures_[step.texture] = texture;
  return errors;
}

}  // namespace alphacts
