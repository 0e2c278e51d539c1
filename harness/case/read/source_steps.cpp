// The steps that make and use sources, and which of their keys go together.
#include <fmt/core.h>

#include <string>

#include "harness/case/limits.h"
#include "harness/case/read/media_reader.h"
#include "harness/case/read/step_reader.h"

namespace alphacts {
namespace {

void read_picture(const Object& object, TexelReader& texels, Size default_size, MakeSource& made) {
  const auto size = object.get("size");
  const Size wanted = size ? size->size() : default_size;
  made.texels = texels.read_or_fill(object, wanted);
  if (!made.texels) object.fail(R"(a source needs "file", "data", "pattern", "media" or "of")");
  const Size actual = made.texels->pixels.size();
  if (size && size->size() != actual)
    size->fail(fmt::format("the PNG is {} by {}", actual.width, actual.height));
  if (made.texels->png.empty()) return;
  if (made.kind == SourceKind::Image || made.kind == SourceKind::Blob) {
    require_upright_png(object, *made.texels);
  } else {
    made.texels = TexelReader::decoded(object, *made.texels, {});
  }
}

}  // namespace

void read_new_source(const Object& object, TexelReader& texels, Size default_size, MakeSource& made) {
  if (const auto from = object.get("from")) made.kind = from->word<SourceKind>("kind of source");
  using enum SourceKind;
  if (object_of(made.kind) != SourceObject::Canvas) object.forbid({"offscreen"}, "except for a canvas");
  if (made.kind != WebglCanvas) object.forbid({"context"}, "unless the source is \"webgl\"");
  if (made.kind != VideoFrame) object.forbid({"frameFormat"}, "except for a videoFrame");
  if (made.kind != Image && made.kind != Blob && made.kind != Video)
    object.forbid({"media"}, "except for an image, a blob or a video");
  if (made.kind == Video) object.require("media");

  object.read("offscreen", made.offscreen);
  if (const auto attributes = object.get("context")) made.context = read_context_attributes(*attributes);
  if (object.get("media")) return read_media(object, texels, default_size, made);
  read_picture(object, texels, default_size, made);
  if (const auto format = object.get("frameFormat")) {
    made.frame_format = format->word<FrameFormat>("frame format");
    const Size block = layout_of(made.frame_format).chroma_block;
    const Size size = made.texels->pixels.size();
    if (size.width % block.width != 0 || size.height % block.height != 0)
      format->fail("this format needs an even size");
  }
}

BitmapOptions read_bitmap_options(const Value& value) {
  const Object object(value, kBitmapKeys);
  BitmapOptions options;
  if (const auto alpha = object.get("premultiplyAlpha")) options.alpha = alpha->word<BitmapAlpha>("option");
  object.read("flipY", options.flip_y);
  object.read("colorSpaceConversion", options.converts_color_space);
  if (const auto crop = object.get("crop")) options.crop = crop->rect(kMaxSide, 1);
  if (const auto resize = object.get("resize")) options.resize = resize->size();
  if (!options.resize) object.forbid({"resizeQuality"}, "without \"resize\"");
  if (const auto quality = object.get("resizeQuality"))
    options.quality = quality->word<ResizeQuality>("quality");
  return options;
}

Step read_source(const Value& value, const StepContext& context) {
  const Object object(value, kSourceKeys);
  MakeSource made{.name = read_name(object.require("name"))};
  if (const auto bitmap = object.get("bitmap")) made.bitmap = read_bitmap_options(*bitmap);
  if (const auto through = object.get("through")) {
    for (const Value& conversion : through->flattened(kMaxConversions))
      made.conversions.push_back(conversion.word<Conversion>("conversion"));
  }
  if (const auto of = object.get("of")) {
    made.of = read_name(*of);
    object.forbid({"from", "size", "data", "pattern", "seed", "file", "png", "offscreen", "context", "media",
                   "frameFormat"},
                  "beside \"of\"");
    if (!made.is_converted()) of->fail(R"("of" needs "bitmap" or "through")");
  } else {
    read_new_source(object, context.texels, context.default_size, made);
  }
  return made;
}

Step read_use(const Value& value, const StepContext&) {
  const Object object(value, kUseKeys);
  return UseSource{read_name(object.require("source")), object.require("by").word<SourceUse>("use")};
}

}  // namespace alphacts
