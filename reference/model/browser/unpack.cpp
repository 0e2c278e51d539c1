#include "reference/model/browser/unpack.h"

#include "reference/model/texture/alpha_form.h"

namespace alphacts {
namespace {

SourceImage own_pixels(const Upload& upload) {
  if (upload.from == Source::Array)
    return {image_of(upload.texels->pixels), false, storage_of(upload.transfer)};
  const MakeSource made = upload.own_source();
  return convert_source(load_source(made), made);
}

// An ImageBitmap is converted when it is made, and the unpack flags do not apply to it.
Image bitmap_texels(const SourceImage& bitmap) {
  if (bitmap.bitmap_alpha != BitmapAlpha::Default) return bitmap.image;
  return either(bitmap.in_form(true), bitmap.in_form(false));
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

// The skipped rows are counted after the flip, as the Khronos suite expects.
Image selected(const Image& source, const Upload& upload) {
  if (!upload.skip) return source;
  Surface layers = Surface::zeroed({}, {upload.size.width, upload.size.height * upload.depth});
  for (int layer = 0; layer < upload.depth; ++layer)
    layers.paste({0, layer * upload.size.height}, source.cropped(upload.part_for_layer(layer)));
  return layers.image;
}

}  // namespace

Surface unpack(const Upload& upload, const SourceImage* named, UnpackState state, const Storage& storage) {
  const Size size{upload.size.width, upload.size.height * upload.depth};
  if (!upload.has_data()) return Surface::zeroed(storage, size);
  if (storage.is_integer() && state.premultiply && storage.has_alpha())
    return premultiplied_integers(image_of(upload.texels->pixels), storage, state);
  const SourceImage source = named != nullptr ? *named : own_pixels(upload);
  if (source.object == SourceObject::Bitmap)
    return convert_upload(selected(bitmap_texels(source), upload), storage);

  const bool multiplies = state.premultiply && !source.premultiplied;
  Image image =
      multiplies ? premultiplied_either_side_of_packing(source, storage) : source.in_form(state.premultiply);
  if (state.flip_y) image = image.flipped();
  image = selected(image, upload);
  const bool stored_as_given = upload.from == Source::Array && !multiplies && storage == source.working;
  return stored_as_given ? Surface{storage, image} : convert_upload(image, storage);
}

}  // namespace alphacts
