#include "reference/webgl/source.h"

#include <algorithm>

namespace alphacts {

template <>
std::span<const Named<SourceKind>> all_named() {
  using enum SourceKind;
  static constexpr Named<SourceKind> kNames[] = {{Image, "image"},
                                                 {Blob, "blob"},
                                                 {Svg, "svg"},
                                                 {Video, "video"},
                                                 {VideoFrame, "videoFrame"},
                                                 {ImageData, "imageData"},
                                                 {Canvas2d, "canvas"},
                                                 {PaintedCanvas, "paintedCanvas"},
                                                 {WebglCanvas, "webgl"}};
  return kNames;
}

template <>
std::span<const Named<Coding>> all_named() {
  using enum Coding;
  static constexpr Named<Coding> kNames[] = {
      {Exact, "exact"}, {Premultiplied, "premultiplied"}, {YCbCr, "ycbcr"}, {Jpeg, "jpeg"}};
  return kNames;
}

template <>
std::span<const Named<FrameFormat>> all_named() {
  using enum FrameFormat;
  static constexpr Named<FrameFormat> kNames[] = {
      {Rgba, "RGBA"}, {Rgbx, "RGBX"},   {Bgra, "BGRA"}, {Bgrx, "BGRX"},   {I420, "I420"}, {I420a, "I420A"},
      {I422, "I422"}, {I422a, "I422A"}, {I444, "I444"}, {I444a, "I444A"}, {Nv12, "NV12"}};
  return kNames;
}

template <>
std::span<const Named<ResizeQuality>> all_named() {
  using enum ResizeQuality;
  static constexpr Named<ResizeQuality> kNames[] = {
      {Pixelated, "pixelated"}, {Low, "low"}, {Medium, "medium"}, {High, "high"}};
  return kNames;
}

template <>
std::span<const Named<Conversion>> all_named() {
  using enum Conversion;
  static constexpr Named<Conversion> kNames[] = {{VideoFrame, "videoFrame"},
                                                 {DrawImage, "drawImage"},
                                                 {BitmapRenderer, "bitmaprenderer"},
                                                 {Transfer, "transfer"},
                                                 {Clone, "clone"}};
  return kNames;
}

template <>
std::span<const Named<SourceUse>> all_named() {
  using enum SourceUse;
  static constexpr Named<SourceUse> kNames[] = {{DrawImage, "drawImage"},
                                                {StraightUpload, "straightUpload"},
                                                {PremultipliedUpload, "premultipliedUpload"}};
  return kNames;
}

FrameLayout layout_of(FrameFormat format) {
  switch (format) {
    case FrameFormat::Rgba:
    case FrameFormat::Bgra: return {.has_alpha = true};
    case FrameFormat::I420:
    case FrameFormat::Nv12: return {true, false, {2, 2}};
    case FrameFormat::I420a: return {true, true, {2, 2}};
    case FrameFormat::I422: return {true, false, {2, 1}};
    case FrameFormat::I422a: return {true, true, {2, 1}};
    case FrameFormat::I444: return {true, false};
    case FrameFormat::I444a: return {true, true};
    case FrameFormat::Rgbx:
    case FrameFormat::Bgrx: break;
  }
  return {};
}

bool MakeSource::is_opaque() const {
  if (kind == SourceKind::WebglCanvas && !context.alpha) return true;
  const Pixels& pixels = texels->pixels;
  for (size_t texel = 0; texel < pixels.size().area(); ++texel) {
    if (pixels.component(texel, kAlpha) < pixels.full_scale(kAlpha)) return false;
  }
  return true;
}

bool MakeSource::needs_document() const {
  const SourceObject object = object_of(kind);
  return of.empty() && (object == SourceObject::Image || object == SourceObject::Video ||
                        (object == SourceObject::Canvas && !offscreen));
}

bool MakeSource::waits() const {
  const SourceObject object = object_of(kind);
  const bool loads = of.empty() && (object == SourceObject::Image || object == SourceObject::Video);
  const auto is_posted = [](Conversion one) {
    return one == Conversion::Transfer || one == Conversion::Clone;
  };
  return loads || bitmap || std::ranges::any_of(conversions, is_posted);
}

SourceObject object_of(SourceKind kind) {
  switch (kind) {
    case SourceKind::Image:
    case SourceKind::Svg: return SourceObject::Image;
    case SourceKind::Blob: return SourceObject::Blob;
    case SourceKind::Video: return SourceObject::Video;
    case SourceKind::VideoFrame: return SourceObject::VideoFrame;
    case SourceKind::ImageData: return SourceObject::ImageData;
    case SourceKind::Canvas2d:
    case SourceKind::PaintedCanvas:
    case SourceKind::WebglCanvas: break;
  }
  return SourceObject::Canvas;
}

SourceObject object_after(Conversion conversion, SourceObject object) {
  switch (conversion) {
    case Conversion::VideoFrame: return SourceObject::VideoFrame;
    case Conversion::DrawImage:
    case Conversion::BitmapRenderer: return SourceObject::Canvas;
    case Conversion::Transfer:
    case Conversion::Clone: break;
  }
  return object;
}

}  // namespace alphacts
