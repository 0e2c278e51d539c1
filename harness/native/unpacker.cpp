#include "harness/native/unpacker.h"

#include "harness/case/pixels/repack.h"
#include "harness/native/pixel_calls.h"

namespace alphacts {

void Unpacker::set(const PixelStore& step) {
  switch (step.flag) {
    case UnpackFlag::FlipY: flip_y_ = step.on; break;
    case UnpackFlag::PremultiplyAlpha: premultiply_ = step.on; break;
    case UnpackFlag::ColorspaceConversion:
    case UnpackFlag::Alignment: break;  // A case can only set these to the values that they already have.
  }
}

void Unpacker::set_converted(Pixels converted) {
  converted_ = std::move(converted);
  current_ = &converted_;
}

void Unpacker::run_pass(Shading shading) {
  const Storage storage = storage_of(current_->transfer());
  if (!storage.has_alpha() || storage.bits[0] == 0 || storage.is_integer()) return;
  const bool deep = storage.bits[0] > 8 || !storage.is_normalized();
  if (deep && !parts_.gl.offers(Extension::ColorBufferFloat)) {
    throw Unsupported({SkipReason::HarnessLimit, Extension::ColorBufferFloat},
                      "premultiplying more than 8 bits on the driver needs float framebuffers");
  }
  const GLuint source = parts_.objects.make_texture(Filter::Nearest);
  upload(parts_.gl, parts_.objects, TextureTarget::Texture2d,
         {.size = current_->size(), .transfer = current_->transfer()}, *current_);
  const GlFramebuffer result = parts_.objects.make_framebuffer(
      {.format = deep ? SizedFormat::Rgba32f : SizedFormat::Rgba8, .size = current_->size()});
  parts_.state.with_initial_state(kMask | kScissorTest | kBlending, [&] {
    parts_.painter.draw({.shading = shading, .texture = source, .dialect = {.glsl_300 = deep}});
  });
  set_converted(read_pixels(parts_.gl, parts_.objects, result));
}

const Pixels& Unpacker::prepare(const Upload& upload) {
  if (upload.bitmap)
    throw Unsupported({SkipReason::NotApplicable, Feature::Browser}, "ImageBitmap exists only in a browser");
  if (upload.from == Source::NamedSource)
    throw Unsupported({SkipReason::NotApplicable, Feature::Browser},
                      "only a browser can upload a canvas into its own context");
  if (!upload.texels) {
    set_converted(Pixels({upload.size.width, upload.size.height * upload.depth},
                         upload.transfer));  // WebGL fills new storage with zeros; GL does not.
    return *current_;
  }
  current_ = &upload.texels->pixels;
  if (upload.is_compressed()) return *current_;
  if (upload.from != Source::Array && current_->transfer() != Transfer{})
    set_converted(repack(*current_, {}));
  if (flip_y_) set_converted(current_->flipped());

  bool premultiplied = upload.from == Source::Canvas2d;
  if (premultiplied) run_pass(Shading::Premultiply);
  if (upload.from == Source::WebglCanvas) {
    if (!upload.source_context.alpha)
      throw Unsupported({SkipReason::NotApplicable, Feature::Browser},
                        "an opaque source canvas involves no work of the driver's");
    premultiplied = upload.source_context.premultiplied_alpha;
  }
  if (premultiplied != premultiply_) run_pass(premultiply_ ? Shading::Premultiply : Shading::Unpremultiply);

  if (current_->transfer() != upload.transfer) set_converted(repack(*current_, upload.transfer));
  return *current_;
}

}  // namespace alphacts
