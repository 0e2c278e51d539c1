#include "reference/model/texture/surface.h"

#include "reference/model/interval/precision.h"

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
    const Storage given = storage_of(pixels.transfer());
    const float unit = given.is_integer() ? 1 : 1 / pixels.full_scale(position);
    // Signed fixed point has two codes for -1.
    const float least = given.encoding == Encoding::SignedFixed ? -1 : -INFINITY;
    for (size_t i = 0; i < count; ++i) values[i] = std::max(pixels.component(i, position) * unit, least);
  });
}

// The largest channel decides the exponent, and with it the unit of all three (section 3.8.3.2).
void round_to_shared_exponent(Image& image) {
  for (size_t index = 0; index < image.size.area(); ++index) {
    RangePixel pixel = image.at(index);
    const float largest = std::max({pixel[0].high, pixel[1].high, pixel[2].high, 0x1p-16F});
    const float unit = std::ldexp(1.0F, std::ilogb(largest * (1 + 0x1p-9F)) - 8);
    for (Range& value : std::span(pixel).first(kAlpha))
      value = max({std::floor(value.low / unit) * unit, value.ideal, std::ceil(value.high / unit) * unit},
                  exactly(0));
    image.set(index, pixel);
  }
}

}  // namespace

Surface Surface::zeroed(const Storage& storage, Size size) {
  return {storage, Image::filled(size, storage.has_alpha() ? kTransparentBlack : kOpaqueBlack)};
}

ColorCells Surface::cells_at(size_t index) const {
  const auto found = cells.find(index);
  return found != cells.end() ? found->second : ColorCells{{{}, image.at(index)}};
}

void Surface::set_cells(size_t index, ColorCells divided) {
  RangePixel bounds = divided.front().value;
  std::array<double, 4> weighted{};
  double area = 0;
  for (const auto& [region, value] : divided) {
    bounds = either(bounds, value);
    area += region.area();
    for (int channel = 0; channel < 4; ++channel) weighted[channel] += region.area() * value[channel].ideal;
  }
  const bool uniform =
      std::ranges::all_of(divided, [&](const auto& cell) { return is_alike(cell.value, bounds); });
  for (int channel = 0; channel < 4 && !uniform; ++channel)
    bounds[channel].ideal = static_cast<float>(weighted[channel] / area);

  image.set(index, bounds);
  if (uniform || divided.size() > kMostCells) {
    cells.erase(index);
  } else {
    cells[index] = std::move(divided);
  }
}

void Surface::merge_cells(Rect area) {
  std::erase_if(cells, [&](const auto& entry) { return has_pixel(area, point_at(entry.first, image.size)); });
}

void Surface::paste(Point origin, const Image& patch) {
  image.paste(origin, patch);
  merge_cells({origin, patch.size});
}

bool is_alike(const RangePixel& a, const RangePixel& b) {
  return std::ranges::equal(a, b, [](Range x, Range y) {
    return std::abs(x.low - y.low) <= kModelNoise && std::abs(x.high - y.high) <= kModelNoise;
  });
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
    if (storage.encoding == Encoding::SmallFloat)
      stored = Plane::map([](Range value) { return max(value, exactly(0)); }, stored);
  }
  if (storage.encoding == Encoding::SharedExponent) round_to_shared_exponent(surface.image);
  return surface;
}

// Rounding a range that is only just wider takes it to the next representable values.
Image one_unit_wider(const Image& image, const Storage& storage) {
  Image wider = convert(image, storage).image;
  for (Plane& plane : wider.planes)
    plane = Plane::map([](Range value) { return widen(value, kSpecAccuracy); }, plane);
  return convert(wider, storage).image;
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
  return incoming_color(
      RangePixel{exactly(color[0]), exactly(color[1]), exactly(color[2]), exactly(color[3])}, storage);
}

RangePixel incoming_color(RangePixel color, const Storage& storage) {
  for (int channel = 0; channel < 4 && storage.is_normalized(); ++channel) {
    const FixedPoint precision(storage.bits[channel] == 0 ? 8 : storage.bits[channel]);
    const Range clamped = clamp01(color[channel]);
    color[channel] = {precision.snap(clamped.low), precision.snap(clamped.ideal),
                      precision.snap(clamped.high)};
  }
  return color;
}

}  // namespace alphacts
