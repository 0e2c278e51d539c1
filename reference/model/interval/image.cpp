#include "reference/model/interval/image.h"

namespace alphacts {

Plane::Plane(size_t count, size_t stride, Uninitialised)
    : count_(count), stride_(stride), values_(new float[count + 2 * stride]) {}

Plane::Plane(size_t count, Range value) : Plane(count, value.low == value.high ? 0 : count, Uninitialised{}) {
  if (is_exact()) {
    std::fill_n(values_.get(), count, value.low);
  } else {
    fill_row(writable_row(0), count, value);
  }
}

MutableRow Plane::writable_row(size_t from) {
  if (is_exact() || values_.use_count() > 1) {
    Plane own = to_overwrite(count_);
    float* low = own.values_.get();
    copy_row({low, low + count_, low + 2 * count_}, count_, row(0));
    *this = std::move(own);
  }
  float* low = values_.get() + from;
  return {low, low + stride_, low + 2 * stride_};
}

Image Image::filled(Size size, const RangePixel& value) {
  Image image{size, {}};
  for (int channel = 0; channel < 4; ++channel) {
    const bool repeats = channel > 0 && value[channel] == value[channel - 1];
    image.planes[channel] = repeats ? image.planes[channel - 1] : Plane(size.area(), value[channel]);
  }
  return image;
}

void Image::set(size_t index, const RangePixel& value) {
  for (int channel = 0; channel < 4; ++channel) planes[channel].writable_row(index).set(0, value[channel]);
}

void Image::paste(Point origin, const Image& patch) {
  for (int channel = 0; channel < 4; ++channel) {
    for (int y = 0; y < patch.size.height; ++y) {
      copy_row(planes[channel].writable_row(index_of({origin.x, origin.y + y}, size)), patch.size.width,
               patch.planes[channel].row(index_of({0, y}, patch.size)));
    }
  }
}

Image Image::flipped() const {
  Image result = *this;
  for (int channel = 0; channel < 4; ++channel) {
    for (int y = 0; y < size.height; ++y) {
      copy_row(result.planes[channel].writable_row(index_of({0, y}, size)), size.width,
               planes[channel].row(index_of({0, size.height - 1 - y}, size)));
    }
  }
  return result;
}

Image Image::row_of(std::span<const RangePixel> pixels) {
  Image row = filled({static_cast<int>(pixels.size()), 1}, kTransparentBlack);
  for (size_t i = 0; i < pixels.size(); ++i) row.set(i, pixels[i]);
  return row;
}

Image Image::cropped(Rect rect, const RangePixel& outside) const {
  if (rect == Rect{{}, size}) return *this;
  Image part = filled(rect.size(), outside);
  for_each_pixel(clip(rect, size), [&](Point at) {
    part.set(index_of({at.x - rect.x, at.y - rect.y}, part.size), this->at(index_of(at, size)));
  });
  return part;
}

Image either(const Image& preferred, const Image& other) {
  Image result{preferred.size, {}};
  for (int channel = 0; channel < 4; ++channel) {
    result.planes[channel] = Plane::map([](Range a, Range b) { return either(a, b); },
                                        preferred.planes[channel], other.planes[channel]);
  }
  return result;
}

}  // namespace alphacts
