#include "harness/case/read/media_reader.h"

#include <fmt/format.h>

#include <cmath>

#include "harness/case/json/grammar.h"
#include "harness/case/limits.h"
#include "harness/case/read/media_file.h"

namespace alphacts {
namespace {

Media read_media_keys(const Value& value, SourceKind kind, const CaseFolder& folder) {
  const Object object(value, kMediaKeys);
  const auto file = object.get("file");
  if (file.has_value() == object.get("url").has_value()) object.fail(R"(give either "file" or "url")");
  Media media;
  if (file) media.origin = file->text();
  media.url = file ? read_media_file(*file, folder) : read_media_url(object.require("url"));
  object.charge(ReadBudget::Item::PictureBytes, media.url.size());
  if (media.url.starts_with("data:video/") != (kind == SourceKind::Video))
    object.fail(kind == SourceKind::Video ? "this file is no video" : R"(a video needs "from": "video")");
  if (const auto coding = object.get("coding")) media.coding = coding->word<Coding>("coding");
  if (kind != SourceKind::Video) object.forbid({"time", "play"}, "except for a video");
  object.read("play", media.plays);
  if (const auto time = object.get("time")) media.time = time->number_in(0, kMaxVideoSeconds);
  return media;
}

struct AlphaSummary {
  double mean = 0;  // Out of 255.
  bool is_translucent = false;
};

AlphaSummary alpha_summary(const Pixels& picture) {
  AlphaSummary summary;
  const size_t count = picture.size().area();
  for (size_t texel = 0; texel < count; ++texel) {
    const double alpha = picture.component(texel, kAlpha) / picture.full_scale(kAlpha);
    summary.mean += 255 * alpha / static_cast<double>(count);
    summary.is_translucent |= alpha > 0 && alpha < 1;
  }
  return summary;
}

// The file alone is judged, so a picture that is not the file's would mislead the case's reader. An encoder
// may drop alpha or cut it to one bit, but otherwise keeps its mean.
void require_like_file(const Object& source, const Pixels& given, const Pixels& held) {
  constexpr double kMostDrift = 8;
  if (given.size() != held.size())
    source.fail(fmt::format("the media file is {} by {}, but the picture is {} by {}", held.size().width,
                            held.size().height, given.size().width, given.size().height));
  const AlphaSummary in_file = alpha_summary(held);
  const double in_picture = alpha_summary(given).mean;
  if (in_file.is_translucent && std::abs(in_file.mean - in_picture) > kMostDrift)
    source.fail(
        fmt::format("the media file has a mean alpha of {:.0f}, but the picture of {:.0f}; leave the picture "
                    "out, and the file's is used",
                    in_file.mean, in_picture));
}

}  // namespace

void read_media(const Object& source, TexelReader& texels, Size default_size, MakeSource& made) {
  const Value value = source.require("media");
  made.media = read_media_keys(value, made.kind, texels.folder());
  const DecodedMedia& decoded = texels.decode(value, *made.media);
  made.media->pictures = decoded.pictures;
  made.texels = decoded.texels;

  const auto size = source.get("size");
  if (!made.texels) {
    made.texels = texels.read_or_fill(source, size ? size->size() : default_size);
    if (!made.texels)
      source.fail(
          R"(alphacts has no decoder for this file, so give its "size" and its picture as "file", "data" or "pattern")");
    if (!made.texels->png.empty()) made.texels = TexelReader::decoded(source, *made.texels, {});
    return;
  }
  made.media->coding.reset();
  const Size actual = made.texels->pixels.size();
  if (size && size->size() != actual)
    size->fail(fmt::format("the media file is {} by {}", actual.width, actual.height));
  if (const auto given = texels.read_or_fill(source, actual))
    require_like_file(source, given->pixels, made.texels->pixels);
}

}  // namespace alphacts
