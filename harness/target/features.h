// What a target may lack. Every skip names the feature that its case needs, and the gate says which lacks are
// red. docs/ci.md describes each.
#pragma once

#include <set>
#include <string>

#include "reference/webgl/enums.h"

namespace alphacts {

// Besides these, each WebGL extension is a feature under its own name.
enum class Feature : uint32_t {
  WebGl2,
  Page,
  Highp,
  Antialias,
  Dom,
  Offscreen,
  DrawingBufferStorage,
  Pbuffer,
  Jpeg,
  Gif,
  Webp,
  Avif,
  Worker,
  ImageBitmap,
  VideoFrame,
  CaptureStream,
  DrawingBufferColorSpace,
  Browser,
  Native,
  // No probe covers the features from here on. A lack shows only when a case is skipped for it.
  Video,
  Mp4,
  Autoplay,
  MediaFiles,
  FrameFormats,
  BitmapRenderer,
  JpegExport,
  WebpExport,
  DepthStencil,
  OptionalFramebuffers,
  OptionalReadTypes,
  PbufferFormats,
  LargePoints,
  LargePage,
  PlainGles,
};

template <>
std::span<const Named<Feature>> all_named();

// Whether TargetInfo::features tells if a target has it. That holds for every extension.
bool is_probed_feature(std::string_view name);

// What Chromium, Firefox and WebKit all have.
std::set<std::string> usual_browser_features();

// Whether `name` is a Feature or has the form of an extension's name.
bool is_feature_name(std::string_view name);

// Throws InputError, which starts with `origin`, for any other name.
void require_feature_name(const std::string& name, const std::string& origin);

}  // namespace alphacts
