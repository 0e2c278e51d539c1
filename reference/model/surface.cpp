#include "reference/model/surface.h"

#include "reference/model/precision.h"

namespace alphacts {
namespace {

bool is_luminance(PixelFormat format) {
  return format == PixelFormat::Luminance || format == PixelFormat::LuminanceAlpha;
}

Plane missing_channel(int channel, Size size) { return {size.area(), kOpaqueBlack[channel]}; }

Plane plane_of(const Pixels& pixels, int position) {
  const size_t count = pixels.size().area();
  return Plane::of_exact_values(count, [&](float* values) {
    if (pixels.transfer() == Transfer{})
      return unpack_channel(pixels.bytes().data(), position, count, kByteUnit, values);
    const float unit = 1 / pixels.full_scale(position);
    for (size_t i = 0; i < count; ++i) values[i] = pixels.component(i, position) * unit;
  });
}

}  // namespace

Surface Surface::zeroed(const Storage& storage, Size size) {
  return {storage, Image::filled(size, storage.has_alpha() ? kTransparentBlack : kOpaqueBlack)};
}

Image image_of(const Pixels& pixels) {
  const Storage storage = storage_of(pixels.transfer());
  Image image{pixels.size(), {}};
  int position = 0;
  for (const int channel : channels_of(storage.channels))
    image.planes[channel] = plane_of(pixels, position++);
  if (is_luminance(storage.channels)) image.planes[1] = image.planes[2] = image.planes[0];
  for (int channel = 0; channel < 4; ++channel) {
    if (storage.bits[channel] == 0) image.planes[channel] = missing_channel(channel, image.size);
  }
  return image;
}

Surface convert(const Image& image, const Storage& storage) {
  Surface surface{storage, {image.size, {}}};
  for (int channel = 0; channel < 4; ++channel) {
    Plane& stored = surface.image.planes[channel];
    if (storage.bits[channel] == 0) {
      stored = missing_channel(channel, image.size);
      continue;
    }
    const Plane& given = image.planes[is_luminance(storage.channels) && channel != kAlpha ? 0 : channel];
    with_precision(storage, channel, [&](auto precision) {
      stored = Plane::map([=](Range value) { return precision.round(precision.clamp(value)); }, given);
    });
  }
  return surface;
}

Surface convert_upload(const Image& image, const Storage& storage) {
  if (storage.encoding != Encoding::Srgb) return convert(image, storage);
  Surface surface = convert(image, {storage.channels, storage.bits, Encoding::Fixed});
  surface.storage = storage;
  for (int channel = 0; channel < kAlpha; ++channel) {
    Plane& plane = surface.image.planes[channel];
    plane = Plane::map(
        [](Range a) {
          return Range{srgb_to_linear(a.low), srgb_to_linear(a.ideal), srgb_to_linear(a.high)};
        },
        plane);
  }
  return surface;
}

RangePixel incoming_color(const Color& color, const Storage& storage) {
  RangePixel pixel;
  for (int channel = 0; channel < 4; ++channel) {
    const FixedPoint precision(storage.bits[channel] == 0 || storage.is_float() ? 8 : storage.bits[channel]);
    pixel[channel] = storage.is_float() ? exactly(color[channel])
                                        : exactly(precision.snap(std::clamp(color[channel], 0.0F, 1.0F)));
  }
  return pixel;
}

}  // namespace alphacts
