#include <algorithm>
#include <bit>
#include <string>

#include "reference/model/validate/validator.h"

namespace alphacts {
namespace {

bool is_power_of_two(Size size) {
  return std::has_single_bit(static_cast<unsigned>(size.width)) &&
         std::has_single_bit(static_cast<unsigned>(size.height));
}

bool is_webgl1_transfer(Transfer transfer) {
  return is_in_webgl1(transfer.format) && is_in_webgl1(transfer.type);
}

bool is_whole_blocks(SizedFormat format, int x, int y) {
  const Size block = info_of(format).block;
  return x % block.width == 0 && y % block.height == 0;
}

// WebGL lets an image end inside a block only for ETC and ASTC.
bool is_base_size(SizedFormat format, Size size) {
  using enum Extension;
  return is_among(extension_for(format), {CompressedEtc1, CompressedEtc, CompressedAstc}) ||
         is_whole_blocks(format, size.width, size.height);
}

constexpr const char* kNeedsWholeBlocks = "an image of this format is made of whole blocks of 4 by 4";

}  // namespace

bool Validator::is_attached(const Texture& texture, const FramebufferState& framebuffer) {
  return std::ranges::any_of(texture.levels, [&](const auto& level) {
    return std::ranges::any_of(level.second, [&](const auto& layer) {
      return layer && std::ranges::count(framebuffer.colors, layer) > 0;
    });
  });
}

void Validator::need_free_name(const std::string& name) const {
  require(name != kCanvas, "\"canvas\" is the name of the default framebuffer");
  require(!state_.textures.contains(name) && !state_.framebuffers.contains(name),
          "the name \"" + name + "\" is taken");
}

void Validator::need_definable(const std::string& name, ImagePlace place) const {
  const auto known = state_.textures.find(name);
  const auto uses_it = [&](const auto& entry) {
    return known != state_.textures.end() && is_attached(known->second, entry.second);
  };
  require(!state_.framebuffers.contains(name) && std::ranges::none_of(state_.framebuffers, uses_it),
          "this name belongs to a framebuffer, which cannot be redefined");
  require(!place.level || known == state_.textures.end() || !known->second.immutable,
          "texStorage has fixed this texture's images; fill them with \"at\"");
}

void Validator::need_shape(TextureTarget target, Size size, int depth, int layer) const {
  if (has_layers(target)) need_webgl2(std::string(name_of(target)));
  require(depth == 1 || has_layers(target), "only a 3D or array texture has a depth");
  require(target == TextureTarget::CubeMap ? layer < kCubeFaces : layer == 0,
          "a new image has a \"layer\" only in a cube map, where it is a face from 0 to 5");
  require(target != TextureTarget::CubeMap || size.width == size.height,
          "the faces of a cube map are square");
}

// WebGL 2 filters half floats and the packed float formats without an extension.
void Validator::need_filterable(const Storage& storage, Filter filter) const {
  if (!is_linear(filter)) return;
  require(!storage.is_integer() && storage.channels != PixelFormat::DepthComponent,
          "an integer or depth texture cannot be filtered");
  require(!storage.is_float() || (test_.context.version == 2 && storage.encoding != Encoding::Single),
          "these float textures are modelled with NEAREST only");
}

void Validator::need_renderable(SizedFormat format) const {
  require(is_renderable(format), "this format is not modelled as a framebuffer");
  const Storage storage = storage_of(format);
  if (storage.encoding == Encoding::Srgb || storage.encoding == Encoding::SmallFloat ||
      !is_webgl1_transfer(transfer_of(format)))
    need_webgl2("this format");
  if (!storage.is_float()) return;
  if (test_.context.version == 2) return need(Extension::ColorBufferFloat, "a float framebuffer");
  const bool single = storage.encoding == Encoding::Single;
  need(single ? Extension::TextureFloat : Extension::TextureHalfFloat, "a float framebuffer");
  need(single ? Extension::ColorBufferFloatWebgl1 : Extension::ColorBufferHalfFloat, "a float framebuffer");
}

void Validator::need_format(const Upload& step) const {
  if (step.is_compressed()) {
    const SizedFormat format = *step.internal_format;
    need(extension_for(format), "this format");
    require(step.place.level > 0 || is_base_size(format, step.size), kNeedsWholeBlocks);
    if (!step.at) return;
    require(format != SizedFormat::Etc1, "ETC1 has no sub-images");
    require(is_whole_blocks(format, step.at->x, step.at->y),
            "a compressed sub-image starts at a block's corner");
    return require(step.place.level > 0 || is_whole_blocks(format, step.size.width, step.size.height),
                   "a compressed sub-image is made of whole blocks");
  }
  if (!is_webgl1_transfer(step.transfer)) need_webgl2("this format and type");
  if (step.internal_format) need_webgl2("internalFormat");
  if (step.transfer.format == PixelFormat::DepthComponent)
    require(step.texels && !has_layers(step.target),
            "a depth texture is modelled as 2D images with data only");
  if (!is_float(step.transfer.type)) return;
  if (test_.context.version == 1)
    return need(
        step.transfer.type == PixelType::Float ? Extension::TextureFloat : Extension::TextureHalfFloat,
        "this type");
  require(step.internal_format || sized_format_of(step.transfer),
          "WebGL 2 has no float textures of this format");
}

void Validator::operator()(const Upload& step) const {
  need_format(step);
  if (step.from == Source::NamedSource) need_uploadable(step);
  require(!test_.in_worker || step.from == Source::Array || step.from == Source::NamedSource ||
              !step.own_source().needs_document(),
          R"(a worker has no elements; make a bitmap or an OffscreenCanvas with a "source" step)");
  need_layout(step.layout, step.size.width, step.through_buffer);
  const bool extends = step.at || (step.place.level && state_.textures.contains(step.texture));
  const TextureTarget target = extends ? texture(step.texture).target : step.target;
  require(!has_layers(target) || !step.is_compressed(), "compressed layers are not modelled");
  const bool skips_rows = step.layout.skip_rows > 0 || step.skip.value_or(Point{}).y > 0;
  require(!has_layers(target) || !skips_rows || step.image_height > 0,
          "WebGL refuses skipRows for layers, unless UNPACK_IMAGE_HEIGHT leaves room for them");
  require(!has_layers(target) || step.from == Source::Array || !state_.unpack.flip_y,
          "flipping a picture into layers is not modelled");
  if (step.place.level > 0 && !is_power_of_two(step.size) && !step.at)
    need_webgl2("a mipmap whose size is no power of two");
  if (!step.at) {
    need_shape(target, step.size, step.depth, step.place.layer);
    need_filterable(step.internal_format ? storage_of(*step.internal_format) : storage_of(step.transfer),
                    extends ? texture(step.texture).filter : step.filter);
    return need_definable(step.texture, step.place);
  }

  const StoredImage& old = image(step.texture, step.place);
  const bool converts = test_.context.version == 2 && old.format &&
                        (texture(step.texture).immutable || step.internal_format == old.format) &&
                        accepts(*old.format, step.transfer);
  const bool compressed = old.format && is_compressed(*old.format);
  require(compressed || step.is_compressed() ? old.format == step.internal_format
                                             : old.transfer == step.transfer || converts,
          "a sub-image must have the format and type of its texture");
  require(step.has_data(), "a sub-image needs data");
  require(step.depth == 1 || has_layers(target), "only a 3D or array texture has a depth");
}

void Validator::operator()(const TexStorage& step) const {
  need_webgl2("texStorage");
  need_shape(step.target, step.size, step.depth, 0);
  need_filterable(storage_of(step.format), step.filter);
  need_definable(step.texture, {});
  require(step.levels <= level_count(step.target, step.size, step.depth),
          "a texture of this size has fewer levels");
  require(storage_of(step.format).channels != PixelFormat::DepthComponent,
          "a depth texture is modelled as 2D images with data only");
  if (!is_compressed(step.format)) return;
  need(extension_for(step.format), "this format");
  require(!has_layers(step.target), "compressed layers are not modelled");
  require(step.format != SizedFormat::Etc1, "ETC1 has no immutable storage");
  require(is_base_size(step.format, step.size), kNeedsWholeBlocks);
}

void Validator::operator()(const GenerateMipmap& step) const {
  require(texture(step.texture).has_base(), "the texture has no complete level 0");
  const StoredImage& base = image(step.texture, {});
  const Storage& storage = base.surface.storage;
  if (storage.encoding != Encoding::Fixed ||
      (base.format && (is_compressed(*base.format) || !is_renderable(*base.format)))) {
    require(test_.context.version == 2 && base.format && is_renderable(*base.format) &&
                !storage.is_integer() && storage.encoding != Encoding::Single,
            "mipmaps can be generated only for formats that can be both filtered and rendered to");
    need_renderable(*base.format);
  }
  if (!is_power_of_two(base.size())) need_webgl2("a mipmap whose size is no power of two");
}

void Validator::operator()(const Framebuffer& step) const {
  for (int i = 0; i < std::max(step.attachment == Attachment::Texture ? step.attachments : 1, 1); ++i)
    need_free_name(step.texture_name(i));
  need_renderable(step.format);
  if (step.samples > 0) need_webgl2("a multisampled framebuffer");
  require(step.samples == 0 || !storage_of(step.format).is_integer(),
          "an integer framebuffer cannot be multisampled");
  if (step.attachments > 1) need_webgl2("more than one attachment");
  require(step.attachments > 0 || step.depth_stencil, "a framebuffer without colour needs \"depthStencil\"");
  const bool eight_bits = step.format == SizedFormat::Rgba8 || step.format == SizedFormat::Rgb8;
  if (step.attachment == Attachment::Renderbuffer && eight_bits && step.attachments > 0)
    need_webgl2("an 8-bit renderbuffer");
  using enum DepthStencilFormat;
  if (step.depth_stencil == Depth24 || step.depth_stencil == Depth32f ||
      step.depth_stencil == Depth32fStencil8)
    need_webgl2("this depth format");
}

void Validator::operator()(const Attach& step) const {
  const bool is_texture = state_.textures.contains(step.image) || !state_.framebuffers.contains(step.image);
  require(is_texture || (step.image != kCanvas && framebuffer(step.image).colors[0] && step.to),
          "a framebuffer lends only a renderbuffer, and only with \"to\"");
  const StoredImage& attached =
      is_texture ? image(step.image, step.place) : *framebuffer(step.image).colors[0];
  require(attached.format.has_value(), "the texture's format cannot be rendered to");
  need_renderable(*attached.format);
  if (step.place.level > 0) need_webgl2("rendering to a level above 0");
  if (is_texture) {
    const Texture& owner = texture(step.image);
    require(owner.has_base() && (step.place.level.value_or(0) == 0 || owner.immutable ||
                                 owner.last_level() >= step.place.level),
            "only a complete texture can be attached");
  }
  if (!step.to) {
    require(!state_.framebuffers.contains(step.framebuffer_name()),
            "the texture is attached already; use bind");
    if (step.framebuffer_name() != step.image) need_free_name(step.name);
    return;
  }

  const FramebufferState& target = state_.bound();
  require(state_.bound_name != kCanvas, "nothing can be attached to the canvas");
  if (step.to > 0) need_webgl2("more than one attachment");
  require(
      attached.size() == target.size && (is_texture ? 0 : framebuffer(step.image).samples) == target.samples,
      "the attachments of a framebuffer have one size and one number of samples");
  require(std::ranges::none_of(target.colors, [&](const auto& other) { return other.get() == &attached; }),
          "this image is attached to the framebuffer already");
}

void Validator::need_copyable(const Copy& step, const StoredImage& source) const {
  const Storage& from = source.surface.storage;
  if (step.at) {
    const StoredImage& target = image(step.texture, step.place);
    require(&target != &source, "a texture cannot be copied into itself");
    if (target.format == source.format && test_.context.version == 2) return;
    require(target.transfer.type == PixelType::UnsignedByte &&
                target.surface.storage.encoding == Encoding::Fixed &&
                !(target.format && is_compressed(*target.format)),
            "a copy into part of a texture is modelled for linear 8-bit textures, and for the framebuffer's "
            "own format");
  }
  if (!step.internal_format)
    return require(from.bits[0] == 8 && from.encoding == Encoding::Fixed,
                   "a copy from anything but a linear 8-bit framebuffer needs internalFormat");

  need_webgl2("internalFormat");
  const Storage to = storage_of(*step.internal_format);
  require(!is_compressed(*step.internal_format) && to.channels != PixelFormat::DepthComponent,
          "nothing can be copied into this format");
  require((from.is_normalized() && to.is_normalized()) ||
              (from.encoding == to.encoding && is_renderable(*step.internal_format)),
          "a copy of floats or integers is modelled only into a renderable format of the same kind");
}

void Validator::operator()(const Copy& step) const {
  require(step.texture != state_.bound_name || step.at, "a texture cannot be copied into itself");
  const Rect rect = step.rect.value_or(Rect{{}, state_.bound().size});
  if (!fits_in(rect, state_.bound().size)) need_web_only("a copy from outside the framebuffer");
  if (const StoredImage* source = state_.bound().read_image()) need_copyable(step, *source);
  if (step.at) return;

  const TextureTarget target = step.place.level ? texture(step.texture).target : TextureTarget::Texture2d;
  require(!has_layers(target), "a copy into a layer needs \"at\"");
  if (step.place.level > 0 && !is_power_of_two(rect.size()))
    need_webgl2("a mipmap whose size is no power of two");
  if (step.place.level && step.internal_format)
    need_filterable(storage_of(*step.internal_format), texture(step.texture).filter);
  need_shape(target, rect.size(), 1, step.place.layer);
  need_definable(step.texture, step.place);
}

}  // namespace alphacts
