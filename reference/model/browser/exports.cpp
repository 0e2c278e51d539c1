#include "reference/model/browser/exports.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "reference/model/browser/scaling.h"
#include "reference/model/browser/ycbcr.h"
#include "reference/model/texture/alpha_form.h"

namespace alphacts {
namespace {

// Drawing a colour above its alpha is as undefined as compositing it.
Image read_from_2d_canvas(const Image& premultiplied) {
  Image straight = unpremultiply(premultiplied);
  mark_undefined_above_alpha(straight, premultiplied);
  return straight;
}

// The Khronos suite expects drawImage to take the premultiplied bytes of an sRGB drawing buffer like any
// others.
Image encoded_bytes(Image srgb) {
  for (Plane& plane : std::span(srgb.planes).first(kAlpha))
    plane = Plane::map([](Range a) { return Srgb8::to_units(a) * exactly(kByteUnit); }, plane);
  return srgb;
}

// How the colour of an sRGB or float drawing buffer is exported is not specified. Its alpha has no encoding.
Image of_other_format(const Surface& canvas, const Check& check, const Case& test) {
  Image picture = Image::unconstrained(canvas.image.size);
  if (!test.web_only || check.file_type != FileType::Png) return picture;
  if (canvas.storage.encoding == Encoding::Srgb && check.via == Via::DrawImage &&
      test.context.is_premultiplied())
    return read_from_2d_canvas(encoded_bytes(canvas.image));
  picture.planes[kAlpha] =
      Plane::map([](Range a) { return kBytes.round(clamp01(a)); }, canvas.image.planes[kAlpha]);
  return picture;
}

// The runner has the browser decode a lossy file or a stream, and reads that from a 2D canvas.
Image decoded_by_browser(const Image& straight) {
  return unpremultiply(premultiply(through_ycbcr(straight), {}));
}

// Nothing bounds a lossy encoder's error in general. A picture of one colour has only the mean of each block,
// which even a middling quality keeps to a unit.
Image lossy_file(const Image& premultiplied, FileType type) {
  if (!is_flat(premultiplied, {{}, premultiplied.size})) return Image::unconstrained(premultiplied.size);
  const Image on_black = convert(premultiplied, storage_of(SizedFormat::Rgb8)).image;
  Image picture = decoded_by_browser(type == FileType::Jpeg ? on_black : unpremultiply(premultiplied));
  mark_undefined_above_alpha(picture, premultiplied);
  return picture;
}

// A stream may have any matrix and any transfer curve, which only black and white are sure to survive.
Image stream_frame(const Image& premultiplied) {
  const Image straight = unpremultiply(premultiplied);
  Image frame = decoded_by_browser(straight);
  for (size_t index = 0; index < frame.size.area(); ++index) {
    const RangePixel given = straight.at(index);
    const auto is_throughout = [&](float value) {
      return std::ranges::all_of(std::span(given).first(kAlpha),
                                 [&](Range channel) { return std::abs(channel.ideal - value) < kByteUnit; });
    };
    if (is_throughout(0) || is_throughout(1)) continue;
    frame.set(index, {anything(given[0].ideal), anything(given[1].ideal), anything(given[2].ideal),
                      frame.at(index)[kAlpha]});
  }
  mark_undefined_above_alpha(frame, premultiplied);
  return frame;
}

}  // namespace

// A browser may get to straight colour through a premultiplied bitmap, which loses precision. The Khronos
// suite forbids that for the PNG of toDataURL alone.
Image exported(const Surface& canvas, const Check& check, const Case& test) {
  if (canvas.storage.encoding != Encoding::Fixed) return of_other_format(canvas, check, test);
  const bool is_premultiplied = test.context.is_premultiplied();
  if (check.via == Via::ToDataUrl && check.file_type == FileType::Png && !check.of_placeholder)
    return is_premultiplied ? unpremultiply(canvas.image) : canvas.image;
  const Image premultiplied = is_premultiplied ? canvas.image : premultiply(canvas.image, canvas.storage);
  if (check.file_type != FileType::Png) return lossy_file(premultiplied, check.file_type);
  if (check.via != Via::CaptureStream) return read_from_2d_canvas(premultiplied);
  return stream_frame(premultiplied);
}

Image exported(const SourceImage& source, const Check& check) {
  const SourceImage converted = source.in_srgb();
  if (check.via == Via::ToDataUrl && check.file_type == FileType::Png)
    return converted.in_form(false).flipped();
  const Image premultiplied = converted.in_form(true).flipped();
  return check.file_type == FileType::Png ? read_from_2d_canvas(premultiplied)
                                          : lossy_file(premultiplied, check.file_type);
}

}  // namespace alphacts
