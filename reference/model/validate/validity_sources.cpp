#include <fmt/core.h>

#include <string>
#include <variant>

#include "reference/model/validate/validator.h"

namespace alphacts {

SourceImage Validator::source(const std::string& name) const {
  if (name != kCanvas) {
    require(state_.sources.contains(name), "no source is called \"" + name + "\"");
  } else {
    require(!state_.canvas.expired,
            "the canvas is undefined as a source from the end of a frame to the next draw");
    require(state_.drawing_buffer().surface().storage.encoding == Encoding::Fixed &&
                state_.color_space == ColorSpace::Srgb && state_.drawing_buffer().size == state_.element_size,
            "the canvas is modelled as a source only in its usual format, size and colour space");
  }
  return state_.source(name, test_.context);
}

void Validator::need_drawable(SourceObject object) const {
  require(object != SourceObject::ImageData && object != SourceObject::Blob,
          R"(an ImageData or a Blob can be drawn or made a frame only after "bitmap")");
}

void Validator::need_exportable_source(const Check& step) const {
  const SourceImage exported = source(step.source);
  if (step.via == Via::CreateImageBitmap) return;
  need_drawable(exported.object);
  if (step.via != Via::ToDataUrl && step.via != Via::ToBlob) return;
  require(exported.object == SourceObject::Canvas,
          R"(only a canvas makes a file; add "through": "drawImage" to the source)");
  require(step.via == Via::ToBlob || !(exported.is_offscreen || test_.in_worker ||
                                       (step.source == kCanvas && is_offscreen(test_.canvas))),
          "an OffscreenCanvas has no toDataURL; use toBlob");
}

void Validator::need_uploadable(const Upload& step) const {
  const Size whole = source(step.source).image.size;
  const Size taken{step.size.width, step.size.height * step.depth};
  const std::string actual =
      fmt::format("the source \"{}\" is {} by {}", step.source, whole.width, whole.height);
  if (!step.skip) return require(taken == whole, actual + R"(; give that "size", or a "rect")");
  need_webgl2("a part of a source");
  require(fits_in(step.part_for_layer(step.depth - 1), whole) && step.skip->y >= 0,
          actual + ", and the rectangle of each layer must lie inside it");
  require(step.image_height == 0 || step.skip->y + step.size.height <= step.image_height,
          R"("imageHeight" must reach the bottom of "rect")");
}

// A name that is used again stands for the same object with new contents.
void Validator::need_same_object(const MakeSource& step) const {
  const auto makes_it = [&](const Step& other) {
    const auto* made = std::get_if<MakeSource>(&other);
    return made != nullptr && made->name == step.name;
  };
  const auto& first = std::get<MakeSource>(*std::ranges::find_if(test_.steps, makes_it));
  require(!first.is_converted() && !step.is_converted() && first.kind != SourceKind::VideoFrame,
          "the name \"" + step.name +
              "\" is taken, and only an image, video, canvas or ImageData can be changed");
  require(step.kind == first.kind && step.offscreen == first.offscreen && step.context == first.context,
          "a source keeps its kind and attributes when it is changed");
  require(step.kind != SourceKind::ImageData || step.texels->pixels.size() == first.texels->pixels.size(),
          "an ImageData cannot be resized");
  require(step.kind != SourceKind::Video || step.media->url == first.media->url,
          "a video is changed by giving another time in the same file");
}

SourceObject Validator::need_convertible(const MakeSource& step, SourceObject object) const {
  // Moving an object away would leave its name without one.
  bool is_new = step.of.empty() || step.bitmap;
  if (step.bitmap) object = SourceObject::Bitmap;
  require(object != SourceObject::Blob, R"(a Blob needs "bitmap")");
  for (const Conversion conversion : step.conversions) {
    const bool is_transferable = object == SourceObject::Bitmap || object == SourceObject::VideoFrame;
    switch (conversion) {
      case Conversion::VideoFrame:
      case Conversion::DrawImage: need_drawable(object); break;
      case Conversion::BitmapRenderer:
        require(object == SourceObject::Bitmap && is_new,
                "bitmaprenderer needs a bitmap that this step makes");
        break;
      case Conversion::Transfer:
        require(is_transferable && is_new, "only a bitmap or frame that this step makes can be transferred");
        break;
      case Conversion::Clone:
        require(is_transferable || object == SourceObject::ImageData,
                "only a bitmap, a frame or an ImageData can be cloned");
        break;
    }
    object = object_after(conversion, object);
    is_new = true;
  }
  return object;
}

void Validator::operator()(const MakeSource& step) const {
  require(step.name != kCanvas, "\"canvas\" is the name of the case's own canvas");
  if (state_.sources.contains(step.name)) need_same_object(step);
  const SourceObject object =
      need_convertible(step, step.of.empty() ? object_of(step.kind) : source(step.of).object);
  require(!test_.in_worker || !step.needs_document() || object == SourceObject::Bitmap ||
              object == SourceObject::VideoFrame,
          "the page can post an element to the worker only as a bitmap or a frame");
  require(!step.waits() || !state_.canvas.drawn || test_.context.preserve_drawing_buffer ||
              (test_.canvas != CanvasKind::Element && test_.canvas != CanvasKind::Transferred),
          "the frame may end while the page waits for this source, so set preserveDrawingBuffer, or make the "
          "source before the frame's first draw");
}

void Validator::operator()(const UseSource& step) const {
  const SourceObject object = source(step.source).object;
  if (step.use == SourceUse::DrawImage) need_drawable(object);
}

}  // namespace alphacts
