// A picture in which every channel of every pixel is a Range. Row 0 is at the bottom.
#pragma once

#include <memory>
#include <span>

#include "reference/model/interval/rows.h"
#include "reference/webgl/geometry.h"

namespace alphacts {

using RangePixel = std::array<Range, 4>;

constexpr RangePixel kTransparentBlack{exactly(0), exactly(0), exactly(0), exactly(0)};
constexpr RangePixel kOpaqueBlack{exactly(0), exactly(0), exactly(0), exactly(1)};

// One channel of a picture. Copies share their values until one of them is written.
class Plane {
 public:
  Plane() = default;
  Plane(size_t count, Range value);

  // Makes a plane of exact values, which stores one float for each pixel instead of three. `fill` must write
  // all `count` floats.
  template <class Fill>
  static Plane of_exact_values(size_t count, Fill fill) {
    Plane plane(count, 0, Uninitialised{});
    fill(plane.values_.get());
    return plane;
  }

  // The caller must write every value before any is read.
  static Plane to_overwrite(size_t count) { return {count, count, Uninitialised{}}; }

  // formula(in[i]...) for every pixel.
  template <class Formula, class... Planes>
  static Plane map(Formula formula, const Plane& first, const Planes&... rest) {
    Plane plane = to_overwrite(first.count_);
    map_row(plane.writable_row(0), first.count_, formula, first.row(0), rest.row(0)...);
    return plane;
  }

  Range operator[](size_t index) const { return row(index)[0]; }
  Row row(size_t from) const {
    const float* low = values_.get() + from;
    return {low, low + stride_, low + 2 * stride_};
  }
  MutableRow writable_row(size_t from);
  bool is_exact() const { return stride_ == 0; }

 private:
  struct Uninitialised {};
  Plane(size_t count, size_t stride, Uninitialised);

  size_t count_ = 0;
  // The offset from a pixel's low to its ideal, and from its ideal to its high. It is 0 if all values are
  // exact, and the three then share one array.
  size_t stride_ = 0;
  std::shared_ptr<float[]> values_;
};

struct Image {
  Size size;
  std::array<Plane, 4> planes;

  static Image filled(Size size, const RangePixel& value);
  static Image unconstrained(Size size) {
    return filled(size, {anything(), anything(), anything(), anything()});
  }
  // One row, so that any pixels can go through the operations on pictures together.
  static Image row_of(std::span<const RangePixel> pixels);

  RangePixel at(size_t index) const {
    return {planes[0][index], planes[1][index], planes[2][index], planes[3][index]};
  }
  void set(size_t index, const RangePixel& value);

  // Replaces the pixels from `origin` on with `patch`, which must fit.
  void paste(Point origin, const Image& patch);
  Image flipped() const;
  // `rect` may overhang the picture. There the result holds `outside`.
  Image cropped(Rect rect, const RangePixel& outside = kTransparentBlack) const;
};

inline RangePixel either(const RangePixel& preferred, const RangePixel& other) {
  return {either(preferred[0], other[0]), either(preferred[1], other[1]), either(preferred[2], other[2]),
          either(preferred[3], other[3])};
}

// Every pixel may come from either picture.
Image either(const Image& preferred, const Image& other);

// Calls use(first pixel's index, count) for runs of at most kRowLength pixels that together cover `rect`.
template <class Use>
void for_each_row(Rect rect, Size size, Use use) {
  const bool contiguous = rect.width == size.width;
  const size_t length = contiguous ? rect.size().area() : static_cast<size_t>(rect.width);
  for (int y = 0; y < (contiguous ? 1 : rect.height); ++y) {
    const size_t start = index_of({rect.x, rect.y + y}, size);
    for (size_t done = 0; done < length; done += kRowLength) {
      use(start + done, std::min(kRowLength, length - done));
    }
  }
}

}  // namespace alphacts
