#include "reference/model/validity.h"

#include <bit>

#include "reference/model/prediction.h"

namespace alphacts {
namespace {

void require(bool condition, const char* cause) {
  if (!condition) throw InvalidCase(cause);
}

bool is_power_of_two(Size size) {
  return std::has_single_bit(static_cast<unsigned>(size.width)) &&
         std::has_single_bit(static_cast<unsigned>(size.height));
}

bool is_webgl1_transfer(Transfer transfer) {
  return is_in_webgl1(transfer.format) && is_in_webgl1(transfer.type);
}

class Validator {
 public:
  Validator(const Case& test, const State& state) : test_(test), state_(state) {}

  void operator()(const Enable& step) const {
    need_indexed(step.buffer);
    require(!step.buffer || step.capability == Capability::Blend,
            "only BLEND can be set for one draw buffer");
  }
  void operator()(const ColorMask& step) const { need_indexed(step.buffer); }
  void operator()(const BlendFunc& step) const { need_indexed(step.buffer); }
  void operator()(const BlendEquation& step) const { need_indexed(step.buffer); }
  void operator()(const Scissor&) const {}
  void operator()(const BlendColor&) const {}
  void operator()(const SampleCoverage&) const {}
  void operator()(const PixelStore&) const {}
  void operator()(const Present&) const {}

  void operator()(const Clear& step) const {
    if (step.buffer) need_webgl2("clearBuffer");
  }

  void operator()(const Upload& step) const {
    if (!is_webgl1_transfer(step.transfer)) need_webgl2("this format and type");
    if (step.internal_format) need_webgl2("internalFormat");
    if (is_float(step.transfer.type)) need_float_texture(step);
    if (!step.at) return define_texture(step.texture);
    const TextureState& target = texture(step.texture);
    require(target.transfer == step.transfer, "a sub-image must have the format and type of its texture");
    require(step.texels != nullptr, "a sub-image needs data");
  }

  void operator()(const GenerateMipmap& step) const {
    const Surface& base = texture(step.texture).texture->base;
    require(base.storage.encoding == Encoding::Fixed,
            "mipmaps are modelled for linear fixed-point formats only");
    if (!is_power_of_two(base.image.size)) need_webgl2("a mipmap whose size is no power of two");
  }

  void operator()(const Framebuffer& step) const {
    require(step.name != kCanvas, "\"canvas\" is the name of the default framebuffer");
    if (state_.textures.contains(step.name) || state_.framebuffers.contains(step.name)) {
      throw InvalidCase("the name \"" + step.name + "\" is taken");
    }
    need_renderable(step.format);
    if (step.samples > 0) need_webgl2("a multisampled framebuffer");
    if (step.attachments > 1) need_webgl2("more than one attachment");
    const bool eight_bits = step.format == SizedFormat::Rgba8 || step.format == SizedFormat::Rgb8;
    if (step.attachment == Attachment::Renderbuffer && eight_bits) need_webgl2("an 8-bit renderbuffer");
  }

  void operator()(const Attach& step) const {
    const std::optional<SizedFormat> format = texture(step.texture).format;
    if (!format) throw InvalidCase("the texture's format cannot be rendered to");
    need_renderable(*format);
    require(!state_.framebuffers.contains(step.texture), "the texture is attached already; use bind");
  }

  void operator()(const Bind& step) const { framebuffer(step.framebuffer); }

  void operator()(const Draw& step) const {
    const FramebufferState& target = state_.bound();
    if (!step.texture.empty()) {
      const Encoding encoding = texture(step.texture).texture->base.storage.encoding;
      require(encoding != Encoding::Integer, "an integer texture cannot be drawn");
      require(step.texture != state_.bound_name, "a texture cannot be drawn into itself");
    }
    if (step.second_color) {
      need_webgl2("secondColor");
      need(Extension::BlendFuncExtended, "secondColor");
    }
    for (size_t i = 0; i < target.attachments.size(); ++i) {
      const DrawBufferState& buffer = state_.buffers[i];
      const bool dual = uses_second_source(buffer.rgb.source) || uses_second_source(buffer.rgb.destination) ||
                        uses_second_source(buffer.alpha.source) ||
                        uses_second_source(buffer.alpha.destination);
      require(!dual || step.second_color.has_value(), "a draw with a SRC1 factor needs secondColor");
      if (buffer.blend && target.format == SizedFormat::Rgba32f)
        need(Extension::FloatBlend, "blending RGBA32F");
    }
    require(!step.second_color || target.attachments.size() == 1, "secondColor needs a single attachment");
  }

  void operator()(const Copy& step) const {
    const Storage& source = state_.bound().surface().storage;
    require(step.texture != state_.bound_name, "a texture cannot be copied into itself");
    require(!source.is_float(), "copies from float framebuffers are not modelled");
    if (step.internal_format) {
      need_webgl2("internalFormat");
      const Encoding encoding = storage_of(*step.internal_format).encoding;
      require(encoding == Encoding::Fixed || encoding == Encoding::Srgb,
              "only fixed-point copies are modelled");
    } else {
      require(source.bits[0] == 8 && source.encoding == Encoding::Fixed,
              "a copy from anything but a linear 8-bit framebuffer needs internalFormat");
    }
    if (!step.at) return define_texture(step.texture);
    const TextureState& target = texture(step.texture);
    require(target.transfer.type == PixelType::UnsignedByte &&
                target.texture->base.storage.encoding == Encoding::Fixed,
            "a copy into part of a texture is modelled for linear 8-bit textures only");
  }

  void operator()(const Blit& step) const {
    need_webgl2("blit");
    const FramebufferState& source = framebuffer(step.from);
    require(step.from != state_.bound_name, "a framebuffer cannot be blitted into itself");
    require(source.size() == state_.bound().size(), "a blit needs two framebuffers of one size");
    require(source.surface().storage.is_float() == state_.bound().surface().storage.is_float(),
            "a blit between fixed point and float is not modelled");
  }

  void operator()(const Invalidate&) const {
    need_webgl2("invalidate");
    require(!state_.bound().surface().storage.is_float(), "invalidating a float framebuffer is not modelled");
  }

  void operator()(const Resize& step) const {
    require(!test_.page.behind, "a canvas with a picture behind it cannot be resized");
    if (step.format && *step.format != SizedFormat::Rgba8) need_webgl2("a format other than RGBA8");
  }

  void operator()(const Check& step) const {
    require(static_cast<size_t>(step.attachment) < state_.bound().attachments.size(),
            "the bound framebuffer has no such attachment");
    require(!step.as_bytes || !state_.bound().surface().storage.is_float(),
            "a float framebuffer cannot be read as bytes");
    const bool offscreen = test_.canvas == CanvasKind::Offscreen || test_.canvas == CanvasKind::Transferred;
    if (step.via == Via::Page) {
      require(test_.canvas == CanvasKind::Element || test_.canvas == CanvasKind::Transferred,
              "this kind of canvas is not on the page");
    }
    const bool uses_element = step.via == Via::Page || step.via == Via::ToDataUrl ||
                              step.via == Via::ToBlob || step.via == Via::DrawImage;
    require(
        !uses_element || state_.drawing_buffer().size() == state_.element_size,
        "it is not specified whether drawingBufferStorage resizes the canvas, so give it the canvas's size");
    if (step.via == Via::ToDataUrl) require(!offscreen, "an OffscreenCanvas has no toDataURL; use toBlob");
    if (step.via == Via::TransferToImageBitmap) {
      require(test_.canvas == CanvasKind::Offscreen, "transferToImageBitmap needs \"canvas\": \"offscreen\"");
    }
  }

 private:
  void need_webgl2(const char* what) const {
    if (test_.context.version < 2) throw InvalidCase(std::string(what) + " needs \"version\": 2");
  }

  void need(Extension extension, const char* what) const {
    if (test_.enables(extension)) return;
    throw InvalidCase(std::string(what) + " needs " + std::string(name_of(extension)) + " in \"extensions\"");
  }

  void need_indexed(DrawBuffer buffer) const {
    if (!buffer) return;
    need_webgl2("an indexed call");
    need(Extension::DrawBuffersIndexed, "an indexed call");
  }

  void need_float_texture(const Upload& step) const {
    require(step.filter == Filter::Nearest, "float textures are modelled with NEAREST only");
    if (test_.context.version == 1) {
      const bool single = step.transfer.type == PixelType::Float;
      return need(single ? Extension::TextureFloat : Extension::TextureHalfFloat, "this type");
    }
    require(step.transfer.format == PixelFormat::Rgba, "WebGL 2 float textures are modelled as RGBA only");
  }

  void need_renderable(SizedFormat format) const {
    require(is_renderable(format), "this format is not modelled as a framebuffer");
    const bool webgl1 = test_.context.version == 1;
    const Storage storage = storage_of(format);
    if (storage.encoding == Encoding::Srgb || !is_webgl1_transfer(transfer_of(format)))
      need_webgl2("this format");
    if (!storage.is_float()) return;
    if (!webgl1) return need(Extension::ColorBufferFloat, "a float framebuffer");
    const bool single = storage.encoding == Encoding::Single;
    need(single ? Extension::TextureFloat : Extension::TextureHalfFloat, "a float framebuffer");
    need(single ? Extension::ColorBufferFloatWebgl1 : Extension::ColorBufferHalfFloat, "a float framebuffer");
  }

  void define_texture(const std::string& name) const {
    require(!state_.framebuffers.contains(name),
            "this name belongs to a framebuffer, which cannot be redefined");
  }

  const TextureState& texture(const std::string& name) const {
    const auto found = state_.textures.find(name);
    if (found == state_.textures.end()) throw InvalidCase("the texture \"" + name + "\" was never uploaded");
    return found->second;
  }

  const FramebufferState& framebuffer(const std::string& name) const {
    const auto found = state_.framebuffers.find(name);
    if (found == state_.framebuffers.end()) throw InvalidCase("no framebuffer is called \"" + name + "\"");
    return found->second;
  }

  const Case& test_;
  const State& state_;
};

}  // namespace

void require_valid(const Step& step, const Case& test, const State& state) {
  std::visit(Validator(test, state), step);
}

}  // namespace alphacts
