// The steps that make and fill textures and framebuffers, and which of their keys go together.
#include <fmt/core.h>

#include "harness/case/limits.h"
#include "harness/case/read/block_reader.h"
#include "harness/case/read/step_reader.h"
#include "harness/media/texture_file.h"

namespace alphacts {
namespace {

ImagePlace read_place(const Object& object) {
  ImagePlace place;
  if (const auto level = object.get("level")) place.level = level->integer(0, kMaxLevel);
  object.read("layer", place.layer, 0, kMaxLayers - 1);
  return place;
}

// The keys that an upload and texStorage share.
template <class NewTexture>
void read_texture_keys(const Object& object, Size default_size, NewTexture& step) {
  step.texture = read_name(object.require("texture"));
  step.size = object.get("size") ? object.require("size").size() : default_size;
  if (const auto filter = object.get("filter")) step.filter = filter->template constant<Filter>("filter");
  if (const auto target = object.get("target"))
    step.target = target->template constant<TextureTarget>("texture target");
  object.read("depth", step.depth, 1, kMaxLayers);
  if (step.depth * step.size.height > kMaxSide)
    object.require("depth").fail(fmt::format("the layers together exceed the limit of {} rows", kMaxSide));
}

std::optional<SizedFormat> read_internal_format(const Object& object) {
  const auto value = object.get("internalFormat");
  return value ? std::optional(value->constant<SizedFormat>("sized format")) : std::nullopt;
}

// Accepts the format and type pairs of WebGL 1, and those that WebGL 2 has for a sized format.
Transfer read_transfer(const Object& object, std::optional<SizedFormat> internal_format) {
  const Transfer natural = internal_format ? transfer_of(*internal_format) : Transfer{};
  Transfer transfer = natural;
  if (const auto format = object.get("format")) transfer.format = format->constant<PixelFormat>("format");
  if (const auto type = object.get("type")) transfer.type = type->constant<PixelType>("type");
  if (internal_format) {
    if (accepts(*internal_format, transfer)) return transfer;
    object.fail(fmt::format("{} takes {} and {}", name_of(*internal_format), name_of(natural.format),
                            name_of(natural.type)));
  }
  const bool plain_type = transfer.type == PixelType::UnsignedByte || is_float(transfer.type);
  if (!sized_format_of(transfer) && !(is_in_webgl1(transfer.format) && plain_type)) {
    object.fail(fmt::format("{} does not go with {}", name_of(transfer.type), name_of(transfer.format)));
  }
  return transfer;
}

// For an image source the browser decodes the PNG itself. Every other source is filled with the decoded
// pixels.
void adopt_png(const Object& object, Upload& upload) {
  const Size actual = upload.texels->pixels.size();
  const Size layer{actual.width, actual.height / upload.depth};
  if (actual.height % upload.depth != 0)
    object.require("depth").fail(fmt::format("the PNG is {} high", actual.height));
  if (object.get("size") && upload.size != layer)
    object.require("size").fail(fmt::format("the PNG is {} by {}", actual.width, actual.height));
  upload.size = layer;
  if (upload.from == Source::Image) return require_upright_png(object, *upload.texels);
  upload.texels = TexelReader::decoded(object, *upload.texels,
                                       upload.from == Source::Array ? upload.transfer : Transfer{});
}

void read_dom_source(const Object& object, Upload& upload) {
  if (!upload.has_data()) object.fail(R"(this source needs "file", "data" or "pattern")");
  const Storage given = storage_of(upload.transfer);
  if (given.is_integer()) object.fail("only an array can fill an integer texture");
  if (given.encoding == Encoding::SignedFixed || given.channels == PixelFormat::DepthComponent ||
      (given.is_float() && is_packed(upload.transfer.type)))
    object.fail("only an array can have this format and type");
  object.forbid({"buffer"}, "except for an array");
  if (upload.from != Source::NamedSource) object.forbid({"layout"}, R"(except for an array or a "source")");
  if (const auto bitmap = object.get("bitmap")) {
    const Object only_known_keys(*bitmap, kUploadBitmapKeys);
    upload.bitmap = read_bitmap_options(*bitmap);
  }
  if (const auto context = object.get("context")) upload.source_context = read_context_attributes(*context);
}

void read_named_source(const Object& object, Upload& upload) {
  object.forbid({"from", "data", "pattern", "seed", "file", "png", "bitmap", "context"}, "beside \"source\"");
  upload.from = Source::NamedSource;
  upload.source = read_name(object.require("source"));
  if (const auto given = object.get("rect")) {
    object.forbid({"size"}, "beside \"rect\"");
    const Rect rect = given->rect(kMaxSide, 1);
    upload.skip = rect.origin();
    upload.size = rect.size();
    if (rect.height * upload.depth > kMaxSide)
      given->fail(fmt::format("the layers exceed {} rows together", kMaxSide));
  }
  if (!upload.skip || upload.depth == 1)
    object.forbid({"imageHeight", "skipImages"}, R"(without "rect" and a "depth" above 1)");
  object.read("imageHeight", upload.image_height, 0, kMaxSide);
  object.read("skipImages", upload.skip_images, 0, kMaxSide);
  if (upload.layout.skip_pixels > 0 || upload.layout.skip_rows > 0)
    object.require("layout").fail(R"("rect" says which pixels of a source are skipped)");
  read_dom_source(object, upload);
}

}  // namespace

Step read_upload(const Value& value, const StepContext& context) {
  const Object object(value, kUploadKeys);
  Upload upload;
  read_texture_keys(object, context.default_size, upload);
  upload.place = read_place(object);
  upload.layout = read_layout(object);
  object.read("buffer", upload.through_buffer);
  upload.from = object.get("file") || object.get("png") ? Source::Image : Source::Array;
  if (const auto from = object.get("from")) upload.from = from->word<Source>("source");
  upload.internal_format = read_internal_format(object);
  upload.transfer = read_transfer(object, upload.internal_format);
  if (const auto at = object.get("at")) {
    upload.at = at->point();
    object.forbid({"filter", "target"}, "for a sub-image");
  }
  if (const auto file = object.get("file"); file && is_texture_file_name(file->text())) {
    read_texture_file(object, context.texels.folder(), upload);
    return upload;
  }
  if (upload.is_compressed()) {
    read_blocks(object, upload);
    return upload;
  }
  object.forbid({"blocks"}, "except for a compressed format");
  if (object.get("source")) {
    read_named_source(object, upload);
    return upload;
  }
  object.forbid({"rect", "imageHeight", "skipImages"}, "without \"source\"");
  if (upload.from != Source::WebglCanvas) object.forbid({"context"}, "unless the source is \"webgl\"");
  if (upload.from == Source::Array) object.forbid({"bitmap"}, "for an array");

  upload.texels = context.texels.read(object, {upload.size.width, upload.size.height * upload.depth},
                                      upload.from == Source::Array ? upload.transfer : Transfer{});
  if (!upload.texels) object.forbid({"layout", "buffer"}, "without data");
  if (upload.texels && !upload.texels->png.empty()) adopt_png(object, upload);
  if (upload.from != Source::Array) read_dom_source(object, upload);
  return upload;
}

Step read_tex_storage(const Value& value, const StepContext& context) {
  const Object object(value, kTexStorageKeys);
  TexStorage storage;
  read_texture_keys(object, context.default_size, storage);
  if (const auto format = object.get("format"))
    storage.format = format->constant<SizedFormat>("sized format");
  object.read("levels", storage.levels, 1, kMaxLevel + 1);
  return storage;
}

Step read_attach(const Value& value, const StepContext&) {
  if (!value.is(JsonNode::Kind::Object)) return Attach{read_name(value)};
  const Object object(value, kAttachKeys);
  Attach attach{read_name(object.require("image")), read_place(object)};
  if (const auto name = object.get("name")) attach.name = read_name(*name);
  if (const auto to = object.get("to")) {
    attach.to = to->integer(0, kDrawBuffers - 1);
    object.forbid({"name"}, "beside \"to\"");
  }
  return attach;
}

Step read_framebuffer(const Value& value, const StepContext& context) {
  const Object object(value, kFramebufferKeys);
  Framebuffer framebuffer{.name = read_name(object.require("name")), .size = context.default_size};
  if (const auto format = object.get("format"))
    framebuffer.format = format->constant<SizedFormat>("sized format");
  if (const auto size = object.get("size")) framebuffer.size = size->size();
  if (const auto samples = object.get("samples")) framebuffer.samples = samples->integer(0, kMaxSamples);
  object.read("attachments", framebuffer.attachments, 0, kDrawBuffers);
  if (const auto format = object.get("depthStencil"))
    framebuffer.depth_stencil = format->constant<DepthStencilFormat>("depth or stencil format");
  if (framebuffer.samples > 0) framebuffer.attachment = Attachment::Renderbuffer;
  if (const auto attachment = object.get("attachment")) {
    framebuffer.attachment = attachment->word<Attachment>("attachment");
    if (framebuffer.samples > 0 && framebuffer.attachment == Attachment::Texture) {
      attachment->fail("only a renderbuffer can be multisampled");
    }
  }
  return framebuffer;
}

Step read_copy(const Value& value, const StepContext&) {
  const Object object(value, kCopyKeys);
  Copy copy{.texture = read_name(object.require("texture")),
            .internal_format = read_internal_format(object),
            .place = read_place(object)};
  if (const auto rect = object.get("rect")) copy.rect = rect->rect(kMaxSide, 1);
  if (copy.internal_format) object.forbid({"format"}, "beside \"internalFormat\"");
  if (const auto format = object.get("format")) {
    copy.format = format->constant<PixelFormat>("format");
    if (!is_in_webgl1(copy.format)) {
      format->fail("a copy takes this format only as a sized \"internalFormat\"");
    }
  }
  if (const auto at = object.get("at")) {
    copy.at = at->point();
    object.forbid({"format", "internalFormat"}, "for a copy into part of a texture");
  }
  return copy;
}

}  // namespace alphacts
