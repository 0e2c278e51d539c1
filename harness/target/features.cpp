#include "harness/target/features.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

// A prefix in capitals and an underscore, as in EXT_float_blend and GL_OES_texture_float.
bool looks_like_extension(std::string_view name) {
  const size_t prefix = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  return prefix > 0 && prefix < name.size() && name[prefix] == '_' &&
         name.find_first_of(", ") == std::string_view::npos;
}

std::optional<Feature> feature_named(std::string_view name) {
  const auto found = std::ranges::find(all_named<Feature>(), name, &Named<Feature>::name);
  return found != all_named<Feature>().end() ? std::optional(found->value) : std::nullopt;
}

}  // namespace

template <>
std::span<const Named<Feature>> all_named() {
  using enum Feature;
  static constexpr Named<Feature> kNames[] = {{WebGl2, "webgl2"},
                                              {Page, "page"},
                                              {Highp, "highp"},
                                              {Antialias, "antialias"},
                                              {Dom, "dom"},
                                              {Offscreen, "offscreen"},
                                              {DrawingBufferStorage, "drawingBufferStorage"},
                                              {Pbuffer, "pbuffer"},
                                              {Jpeg, "jpeg"},
                                              {Gif, "gif"},
                                              {Webp, "webp"},
                                              {Avif, "avif"},
                                              {Worker, "worker"},
                                              {ImageBitmap, "imageBitmap"},
                                              {VideoFrame, "videoFrame"},
                                              {CaptureStream, "captureStream"},
                                              {DrawingBufferColorSpace, "drawingBufferColorSpace"},
                                              {Browser, "browser"},
                                              {Native, "native"},
                                              {Video, "video"},
                                              {Mp4, "mp4"},
                                              {Autoplay, "autoplay"},
                                              {MediaFiles, "mediaFiles"},
                                              {FrameFormats, "frameFormats"},
                                              {BitmapRenderer, "bitmaprenderer"},
                                              {JpegExport, "jpegExport"},
                                              {WebpExport, "webpExport"},
                                              {DepthStencil, "depthStencil"},
                                              {OptionalFramebuffers, "optionalFramebuffers"},
                                              {OptionalReadTypes, "optionalReadTypes"},
                                              {PbufferFormats, "pbufferFormats"},
                                              {LargePoints, "largePoints"},
                                              {LargePage, "largePage"},
                                              {PlainGles, "plainGles"}};
  return kNames;
}

bool is_probed_feature(std::string_view name) {
  const std::optional<Feature> feature = feature_named(name);
  return !feature || *feature < Feature::Video;
}

std::set<std::string> usual_browser_features() {
  using enum Feature;
  std::set<std::string> names{"WEBGL_lose_context"};
  for (const Feature feature : {WebGl2, Page, Dom, Jpeg, Gif, Webp, Avif, Video, MediaFiles, Worker,
                                ImageBitmap, BitmapRenderer, JpegExport})
    names.emplace(name_of(feature));
  return names;
}

bool is_feature_name(std::string_view name) { return feature_named(name) || looks_like_extension(name); }

void require_feature_name(const std::string& name, const std::string& origin) {
  if (is_feature_name(name)) return;
  std::vector<std::string> names;
  for (const auto& feature : all_named<Feature>()) names.emplace_back(feature.name);
  throw InputError(fmt::format(
      "{}: unknown feature \"{}\"; give one of {}, or an extension's name such as EXT_float_blend", origin,
      name, join(names, ", ")));
}

}  // namespace alphacts
