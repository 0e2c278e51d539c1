#include "reference/model/unpack.h"

#include "reference/model/alpha_form.h"

namespace alphacts {
namespace {

// Pixels as their source keeps them.
struct SourceImage {
  Image image;
  bool premultiplied = false;
  Storage working;  // The precision at which they are converted.
};

SourceImage load(const Upload& upload) {
  const Pixels& pixels = upload.texels->pixels;
  const Image given = image_of(pixels);
  switch (upload.from) {
    case Source::Array: return {given, false, storage_of(upload.transfer)};
    case Source::Image:
    case Source::ImageData: return {convert(given, Storage{}).image, false, {}};
    case Source::Canvas2d: return {premultiply(convert(given, Storage{}).image, {}), true, {}};
    case Source::WebglCanvas: break;
  }
  const ContextAttributes& context = upload.source_context;
  const Storage buffer = storage_of(context.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8);
  return {convert(given, buffer).image, context.alpha && context.premultiplied_alpha, buffer};
}

Image in_form(const SourceImage& source, bool premultiplied) {
  if (source.premultiplied == premultiplied) return source.image;
  return premultiplied ? premultiply(source.image, source.working) : unpremultiply(source.image);
}

// An ImageBitmap is converted when it is made, and the unpack flags do not apply to it.
Image bitmap_of(const SourceImage& source, BitmapOptions options) {
  const Image image = options.alpha == BitmapAlpha::Default
                          ? either(in_form(source, true), in_form(source, false))
                          : in_form(source, options.alpha == BitmapAlpha::Premultiply);
  return options.flip_y ? image.flipped() : image;
}

// WebGL does not say whether colour is premultiplied before or after it is packed into 16 bits. Both are
// legal.
Image premultiplied_either_side_of_packing(const SourceImage& source, const Storage& storage) {
  const Image early = premultiply(source.image, source.working);
  if (storage.is_float() || storage.bits[0] >= 8 || storage.bits[0] == 0) return early;
  Storage packed = storage;
  packed.channels = PixelFormat::Rgba;
  if (!packed.has_alpha()) packed.bits[kAlpha] = 8;
  return either(early, premultiply(convert(source.image, packed).image, packed));
}

// WebGL does not say what multiplying by an integer alpha means.
Surface premultiplied_integers(Image image, const Storage& storage, UnpackState state) {
  for (Plane& plane : std::span(image.planes).first(kAlpha))
    plane = Plane(image.size.area(), {-kLargestInteger, 0, kLargestInteger});
  return {storage, state.flip_y ? image.flipped() : image};
}

}  // namespace

Surface unpack(const Upload& upload, UnpackState state, const Storage& storage) {
  const Size size{upload.size.width, upload.size.height * upload.depth};
  if (!upload.texels) return Surface::zeroed(storage, size);
  if (storage.is_integer() && state.premultiply && storage.has_alpha())
    return premultiplied_integers(image_of(upload.texels->pixels), storage, state);
  const SourceImage source = load(upload);
  if (upload.bitmap) return convert_upload(bitmap_of(source, *upload.bitmap), storage);

  const bool multiplies = state.premultiply && !source.premultiplied;
  Image image =
      multiplies ? premultiplied_either_side_of_packing(source, storage) : in_form(source, state.premultiply);
  if (state.flip_y) image = image.flipped();
  const bool stored_as_given = upload.from == Source::Array && !multiplies && storage == source.working;
  return stored_as_given ? Surface{storage, image} : convert_upload(image, storage);
}

}  // namespace alphacts
