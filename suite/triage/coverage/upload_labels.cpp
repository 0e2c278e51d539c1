// The dimensions of uploads.json and sources.json.
#include <span>
#include <variant>

#include "harness/case/axes/axes.h"
#include "suite/triage/coverage/labels.h"

namespace alphacts {
namespace {

std::string upload_format_label(const Upload& step) {
  if (step.internal_format) return name_part(name_of(*step.internal_format));
  if (step.transfer.type == PixelType::UnsignedByte) return name_part(name_of(step.transfer.format));
  if (step.transfer.type == PixelType::Packed4444) return "rgba4444";
  if (step.transfer.type == PixelType::Packed5551) return "rgba5551";
  if (step.transfer.type == PixelType::Packed565) return "unsized_rgb565";
  const auto sized = sized_format_of(step.transfer);
  return sized ? name_part(name_of(*sized)) : "";
}

std::string place_label(const Upload& step, TextureTarget target) {
  if (target == TextureTarget::Texture2d) return step.place.level > 0 ? "level" : "2d";
  if (target == TextureTarget::CubeMap) return "face";
  return target == TextureTarget::Array ? "layer" : "slice";
}

std::string from_label(const Upload& step) {
  if (step.through_buffer) return "buffer";
  return step.from == Source::ImageData ? "image_data" : std::string(name_of(step.from));
}

std::string layout_label(const RowLayout& layout) {
  if (layout == RowLayout{}) return "tight";
  return layout == RowLayout{layout.alignment} ? "aligned" : "window";
}

std::string file_label(const MakeSource& made) {
  if (!made.media) return "png";
  const auto is = [&](const std::string& type) { return made.media->url.starts_with("data:image/" + type); };
  const StoredPicture* picture = made.media->pictures.empty() ? nullptr : made.media->pictures.front().get();
  if (is("webp")) return picture != nullptr && picture->matrix != ColorMatrix::Rgb ? "lossy_webp" : "webp";
  if (is("avif")) return picture != nullptr && picture->premultiplied ? "premultiplied_avif" : "avif";
  if (is("gif")) return "gif";
  return is("jpeg") ? "jpeg" : "png";
}

std::string source_kind_label(const MakeSource& made) {
  if (!made.of.empty()) return "";
  switch (made.kind) {
    case SourceKind::Image:
    case SourceKind::Blob: return file_label(made);
    case SourceKind::Svg: return "svg";
    case SourceKind::Video: return "video";
    case SourceKind::VideoFrame: return name_part(name_of(made.frame_format)) + "_frame";
    case SourceKind::ImageData: return "image_data";
    case SourceKind::Canvas2d: return made.offscreen ? "offscreen_2d" : "canvas";
    case SourceKind::PaintedCanvas: return made.offscreen ? "offscreen_2d" : "painted";
    case SourceKind::WebglCanvas: break;
  }
  if (!made.context.alpha) return "opaque_webgl";
  return std::string(made.context.premultiplied_alpha ? "" : "straight_") +
         (made.offscreen ? "offscreen_webgl" : "webgl");
}

std::string conversion_label(const MakeSource& made) {
  if (!made.conversions.empty()) {
    const Conversion last = made.conversions.back();
    if (last == Conversion::VideoFrame) return "frame";
    if (last == Conversion::DrawImage) return "drawn";
    if (last == Conversion::BitmapRenderer) return "renderer";
  }
  if (!made.bitmap) return "direct";
  if (made.bitmap->alpha == BitmapAlpha::Default) return "";
  return made.bitmap->alpha == BitmapAlpha::None ? "straight_bitmap" : "premultiplied_bitmap";
}

std::string use_label(SourceUse use) {
  if (use == SourceUse::DrawImage) return "was_drawn";
  return use == SourceUse::StraightUpload ? "was_straight" : "was_premultiplied";
}

Labels common_upload_labels(const StepWithState& now, const Upload& step) {
  Labels labels = common_labels(now);
  labels["format"] = upload_format_label(step);
  labels["call"] = step.at ? "part" : "define";
  return labels;
}

}  // namespace

Labels upload_labels(const StepWithState& now, const Upload& step, const Texture& stored) {
  Labels labels = common_upload_labels(now, step);
  if (stored.immutable) labels["call"] = "stored";
  labels["place"] = place_label(step, stored.target);
  labels["from"] = from_label(step);
  labels["size"] = size_label(stored.image(step.place.level.value_or(0), step.place.layer)->size());
  labels["layout"] = layout_label(step.layout);
  return labels;
}

Labels source_labels(const StepWithState& now, const Upload& step) {
  Labels labels = common_upload_labels(now, step);
  for (const Step& earlier : std::span(now.test.steps).first(now.index)) {
    if (const auto* made = std::get_if<MakeSource>(&earlier); made != nullptr && made->name == step.source) {
      labels["source"] = source_kind_label(*made);
      labels["conversion"] = conversion_label(*made);
      labels["history"] = "unused";
    }
    if (const auto* use = std::get_if<UseSource>(&earlier); use != nullptr && use->source == step.source)
      labels["history"] = use_label(use->use);
  }
  return labels;
}

}  // namespace alphacts
