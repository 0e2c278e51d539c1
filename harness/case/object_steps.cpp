// The steps that take an object, and which of their keys go together.
#include <fmt/core.h>

#include "harness/case/limits.h"
#include "harness/case/step_reader.h"

namespace alphacts {
namespace {

void forbid(const Object& object, std::initializer_list<std::string_view> keys, std::string_view where) {
  for (const std::string_view key : keys) {
    if (const auto value = object.get(key)) value->fail(fmt::format("\"{}\" has no meaning {}", key, where));
  }
}

std::optional<SizedFormat> read_internal_format(const Object& object) {
  const auto value = object.get("internalFormat");
  return value ? std::optional(value->constant<SizedFormat>("sized format")) : std::nullopt;
}

// Accepts the format and type pairs of WebGL 1, and for a sized format the pair that needs no conversion.
Transfer read_transfer(const Object& object, std::optional<SizedFormat> internal_format) {
  const Transfer natural = internal_format ? transfer_of(*internal_format) : Transfer{};
  Transfer transfer = natural;
  if (const auto format = object.get("format")) transfer.format = format->constant<PixelFormat>("format");
  if (const auto type = object.get("type")) transfer.type = type->constant<PixelType>("type");
  if (internal_format && transfer != natural) {
    object.fail(fmt::format("{} takes {} and {}", name_of(*internal_format), name_of(natural.format),
                            name_of(natural.type)));
  }
  const bool plain_type = transfer.type == PixelType::UnsignedByte || is_float(transfer.type);
  if (!sized_format_of(transfer) && !(is_in_webgl1(transfer.format) && plain_type)) {
    object.fail(fmt::format("{} does not go with {}", name_of(transfer.type), name_of(transfer.format)));
  }
  return transfer;
}

BitmapOptions read_bitmap_options(const Value& value) {
  const Object object(value, kBitmapKeys);
  BitmapOptions options;
  if (const auto alpha = object.get("premultiplyAlpha")) options.alpha = alpha->word<BitmapAlpha>("option");
  object.read("flipY", options.flip_y);
  return options;
}

// For an image source the browser decodes the PNG itself. Every other source is filled with the decoded
// pixels.
void adopt_png(const Object& object, Upload& upload) {
  const Size actual = upload.texels->pixels.size();
  if (object.get("size") && upload.size != actual)
    object.require("size").fail(fmt::format("the PNG is {} by {}", actual.width, actual.height));
  upload.size = actual;
  if (upload.from != Source::Image)
    upload.texels =
        TexelReader::decoded(*upload.texels, upload.from == Source::Array ? upload.transfer : Transfer{});
}

void read_dom_source(const Object& object, Upload& upload) {
  if (!upload.texels) object.fail(R"(this source needs "file", "data" or "pattern")");
  if (upload.transfer.format == PixelFormat::RgbaInteger)
    object.fail("only an array can fill an integer texture");
  if (const auto bitmap = object.get("bitmap")) upload.bitmap = read_bitmap_options(*bitmap);
  if (const auto context = object.get("context")) upload.source_context = read_context_attributes(*context);
}

void read_expect(const Value& expect, Check& check) {
  if (check.via == Via::GetError) {
    check.expect_error = expect.constant<Error>("error");
    return;
  }
  const bool query = check.via == Via::GetParameter || check.via == Via::GetContextAttributes;
  for (const Value& value : query ? expect.flattened(4) : expect.list(4, "red, green, blue and alpha")) {
    const double number = value.is(JsonNode::Kind::Boolean) ? value.node().number : value.number();
    check.expect.push_back(static_cast<float>(std::clamp(number, -1e30, 1e30)));
  }
}

}  // namespace

Step read_upload(const Value& value, const StepContext& context) {
  const Object object(value, kUploadKeys);
  Upload upload;
  upload.texture = read_name(object.require("texture"));
  upload.from = object.get("file") || object.get("png") ? Source::Image : Source::Array;
  if (const auto from = object.get("from")) upload.from = from->word<Source>("source");
  upload.size = object.get("size") ? object.require("size").size() : context.default_size;
  upload.internal_format = read_internal_format(object);
  upload.transfer = read_transfer(object, upload.internal_format);
  if (const auto filter = object.get("filter")) upload.filter = filter->constant<Filter>("filter");
  if (const auto at = object.get("at")) {
    upload.at = at->point();
    forbid(object, {"filter"}, "for a sub-image");
  }
  if (upload.from != Source::WebglCanvas) forbid(object, {"context"}, "unless the source is \"webgl\"");
  if (upload.from == Source::Array) forbid(object, {"bitmap"}, "for an array");

  upload.texels =
      context.texels.read(object, upload.size, upload.from == Source::Array ? upload.transfer : Transfer{});
  if (upload.texels && !upload.texels->png.empty()) adopt_png(object, upload);
  if (upload.from != Source::Array) read_dom_source(object, upload);
  return upload;
}

Step read_framebuffer(const Value& value, const StepContext& context) {
  const Object object(value, kFramebufferKeys);
  Framebuffer framebuffer{.name = read_name(object.require("name")), .size = context.default_size};
  if (const auto format = object.get("format"))
    framebuffer.format = format->constant<SizedFormat>("sized format");
  if (const auto size = object.get("size")) framebuffer.size = size->size();
  if (const auto samples = object.get("samples")) framebuffer.samples = samples->integer(0, kMaxSamples);
  if (const auto count = object.get("attachments")) framebuffer.attachments = count->integer(1, kDrawBuffers);
  if (framebuffer.samples > 0) framebuffer.attachment = Attachment::Renderbuffer;
  if (const auto attachment = object.get("attachment")) {
    framebuffer.attachment = attachment->word<Attachment>("attachment");
    if (framebuffer.samples > 0 && framebuffer.attachment == Attachment::Texture) {
      attachment->fail("only a renderbuffer can be multisampled");
    }
  }
  return framebuffer;
}

Step read_draw(const Value& value, const StepContext&) {
  const Object object(value, kDrawKeys);
  const auto color = object.get("color");
  const auto texture = object.get("texture");
  if (color.has_value() == texture.has_value()) object.fail(R"(a draw needs either "color" or "texture")");
  Draw draw;
  if (color) draw.color = color->color();
  if (texture) draw.texture = read_name(*texture);
  if (const auto second = object.get("secondColor")) draw.second_color = second->color();
  return draw;
}

Step read_copy(const Value& value, const StepContext&) {
  const Object object(value, kCopyKeys);
  Copy copy{.texture = read_name(object.require("texture")), .internal_format = read_internal_format(object)};
  if (copy.internal_format) forbid(object, {"format"}, "beside \"internalFormat\"");
  if (const auto format = object.get("format")) {
    copy.format = format->constant<PixelFormat>("format");
    if (!is_in_webgl1(copy.format)) {
      format->fail("a copy takes this format only as a sized \"internalFormat\"");
    }
  }
  if (const auto at = object.get("at")) {
    copy.at = at->point();
    forbid(object, {"format", "internalFormat"}, "for a copy into part of a texture");
  }
  return copy;
}

Step read_check(const Value& value, const StepContext&) {
  const Object object(value, kCheckKeys);
  Check check{.via = object.require("via").word<Via>("way to check")};
  if (check.via != Via::ReadPixels) forbid(object, {"attachment", "asBytes"}, "except for readPixels");
  if (check.via == Via::GetError) forbid(object, {"at", "label", "sameAs", "notBelow"}, "for getError");
  if (check.via == Via::GetParameter) {
    check.parameter = object.require("parameter").constant<Parameter>("parameter");
  } else {
    forbid(object, {"parameter"}, "except for getParameter");
  }
  if (const auto attachment = object.get("attachment"))
    check.attachment = attachment->integer(0, kDrawBuffers - 1);
  object.read("asBytes", check.as_bytes);
  if (const auto label = object.get("label")) check.label = read_name(*label);
  if (const auto same_as = object.get("sameAs")) check.same_as = read_name(*same_as);
  if (const auto not_below = object.get("notBelow")) check.not_below = read_name(*not_below);
  if (const auto expect = object.get("expect")) {
    read_expect(*expect, check);
    if (const auto at = object.get("at")) check.at = at->point();
  } else {
    forbid(object, {"at"}, "without \"expect\"");
  }
  return check;
}

}  // namespace alphacts
