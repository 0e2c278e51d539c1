#include "reference/model/browser/source_image.h"

#include <utility>

#include "reference/model/browser/media_image.h"
#include "reference/model/browser/scaling.h"
#include "reference/model/browser/ycbcr.h"
#include "reference/model/texture/alpha_form.h"

namespace alphacts {
namespace {

Image without_alpha(const Image& image) { return convert(image, storage_of(SizedFormat::Rgb8)).image; }

SourceImage decoded(const Image& straight, Coding coding) {
  switch (coding) {
    case Coding::Premultiplied:
      return {.image = premultiply(straight, {}), .premultiplied = true, .either_form = true};
    case Coding::YCbCr: return {through_ycbcr(straight)};
    case Coding::Jpeg: return {through_ycbcr(without_alpha(straight))};
    case Coding::Exact: break;
  }
  return {straight};
}

SourceImage decoded(const std::vector<std::shared_ptr<const StoredPicture>>& pictures) {
  const StoredPicture& first = *pictures.front();
  Image image = image_of(first);
  for (const auto& other : std::span(pictures).subspan(1)) image = either(image, image_of(*other));
  return {.image = image,
          .premultiplied = first.premultiplied,
          .either_form = first.premultiplied,
          .color_tag = first.tag};
}

// Nothing bounds a lossy encoder's error, and whether such a video keeps its alpha depends on the browser.
SourceImage not_decoded(const Image& given) {
  for (size_t index = 0; index < given.size.area(); ++index) {
    if (given.planes[kAlpha][index].low < 1) return {Image::unconstrained(given.size)};
  }
  return {with_open_color(given)};
}

SourceImage contents_of(const MakeSource& step) {
  if (step.media && !step.media->pictures.empty()) return decoded(step.media->pictures);
  const Image given = convert(image_of(step.texels->pixels), Storage{}).image;
  switch (step.kind) {
    case SourceKind::Image:
    case SourceKind::Blob:
    case SourceKind::Video:
      if (step.media) return step.media->coding ? decoded(given, *step.media->coding) : not_decoded(given);
      return {.image = given, .color_tag = step.texels->has_color_profile ? ColorTag::Other : ColorTag::Srgb};
    case SourceKind::ImageData: return {given};
    case SourceKind::Svg: return decoded(given, Coding::Premultiplied);
    case SourceKind::Canvas2d:
    case SourceKind::PaintedCanvas: return {premultiply(given, {}), true};
    case SourceKind::WebglCanvas: return canvas_source(given, step.context);
    case SourceKind::VideoFrame: break;
  }
  const FrameLayout layout = layout_of(step.frame_format);
  return decoded(layout.has_alpha ? given : without_alpha(given),
                 layout.is_ycbcr ? Coding::YCbCr : Coding::Exact);
}

// A decoder pads its planes on the right and below, and nothing keeps the filter for chroma out of that.
void leave_last_colors_open(Image& frame) {
  for_each_pixel({{}, frame.size}, [&](Point at) {
    if (at.x + 1 < frame.size.width && at.y + 1 < frame.size.height) return;
    const RangePixel pixel = frame.at(index_of(at, frame.size));
    frame.set(index_of(at, frame.size),
              {anything(pixel[0].ideal), anything(pixel[1].ideal), anything(pixel[2].ideal), pixel[kAlpha]});
  });
}

// Straight colour that was never multiplied is promised only for images and their bitmaps, and by the Khronos
// suite for a straight canvas in a 2D upload.
SourceImage handed_to(SourceObject object, SourceImage source) {
  source.either_form = true;
  source.object = object;
  return source;
}

// HTML, "cropped to the source rectangle with formatting".
SourceImage bitmap_of(SourceImage source, const BitmapOptions& options) {
  if (options.converts_color_space) source = source.in_srgb();
  source.color_tag = ColorTag::Srgb;
  if (source.object == SourceObject::Canvas && !source.premultiplied) source.either_form = true;
  if (options.crop) {
    source.image = source.image.cropped(*options.crop);
    source.working = {};
  }
  if (options.resize && *options.resize != source.image.size) {
    // Hidden colour takes no part in the comparison of neighbours, since a filter must weight it by alpha.
    source = {scale_smoothly(source.in_form(true), *options.resize), true};
  }
  if (options.flip_y) source.image = source.image.flipped();
  if (options.alpha != BitmapAlpha::Default) {
    const bool premultiplied = options.alpha == BitmapAlpha::Premultiply;
    source = {source.in_form(premultiplied), premultiplied, source.working};
  }
  source.object = SourceObject::Bitmap;
  source.bitmap_alpha = options.alpha;
  return source;
}

}  // namespace

Image SourceImage::in_form(bool wants_premultiplied) const {
  if (premultiplied != wants_premultiplied)
    return premultiplied ? unpremultiply(image) : premultiply(image, working);
  if (!either_form) return image;
  return premultiplied ? through_straight_form(image)
                       : either(image, unpremultiply(premultiply(image, working)));
}

SourceImage SourceImage::in_srgb() const {
  if (color_tag == ColorTag::Srgb) return *this;
  SourceImage converted = *this;
  converted.image = converted_to_srgb(in_form(false), color_tag);
  converted.premultiplied = false;
  converted.color_tag = ColorTag::Srgb;
  return converted;
}

SourceImage canvas_source(const Image& rows, const ContextAttributes& context) {
  const Storage buffer = storage_of(context.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8);
  return {.image = convert(rows, buffer).image,
          .premultiplied = context.is_premultiplied(),
          .working = buffer,
          .object = SourceObject::Canvas};
}

SourceImage load_source(const MakeSource& step) {
  SourceImage source = contents_of(step);
  source.object = object_of(step.kind);
  source.is_offscreen = step.offscreen;
  if (source.object == SourceObject::Video) {
    // Only images are promised to stay unconverted under UNPACK_COLORSPACE_CONVERSION_WEBGL of NONE.
    source = source.in_srgb();
    leave_last_colors_open(source.image);
  }
  const bool is_video = source.object == SourceObject::Video || source.object == SourceObject::VideoFrame;
  return is_video ? handed_to(source.object, source) : source;
}

SourceImage convert_source(SourceImage source, const MakeSource& step) {
  if (step.is_converted()) source.is_offscreen = false;
  if (source.object == SourceObject::Bitmap && source.bitmap_alpha == BitmapAlpha::Default)
    source.either_form = true;
  if (step.bitmap) source = bitmap_of(std::move(source), *step.bitmap);
  for (const Conversion conversion : step.conversions) {
    const SourceObject object = object_after(conversion, source.object);
    source = source.in_srgb();
    if (conversion == Conversion::DrawImage) {
      source = {.image = source.in_form(true), .premultiplied = true, .object = object};
      mark_undefined_above_alpha(source.image, Image(source.image));
    } else if (object != source.object) {
      source = handed_to(object, std::move(source));
    }
  }
  return source;
}

}  // namespace alphacts
