#include "reference/model/browser/scaling.h"

#include <cmath>

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

// The radius of Lanczos 3, in pixels of the coarser picture.
constexpr int kFilterRadius = 3;

Point nearest_source(Point pixel, Size from, Size to) {
  return {(2 * pixel.x + 1) * from.width / (2 * to.width), (2 * pixel.y + 1) * from.height / (2 * to.height)};
}

int filter_reach(int from, int to) { return kFilterRadius * ((from + to - 1) / to); }

}  // namespace

bool is_flat(const Image& image, Rect rect) {
  const RangePixel first = image.at(index_of(rect.origin(), image.size));
  bool flat = true;
  for_each_pixel(rect, [&](Point at) {
    for (int channel = 0; flat && channel < 4; ++channel)
      flat = std::abs(image.planes[channel][index_of(at, image.size)].ideal - first[channel].ideal) <=
             kSpecAccuracy;
  });
  return flat;
}

Image scale_nearest(const Image& image, Size size) {
  if (size == image.size) return image;
  Image scaled = Image::filled(size, kTransparentBlack);
  for_each_pixel({{}, size}, [&](Point at) {
    scaled.set(index_of(at, size), image.at(index_of(nearest_source(at, image.size, size), image.size)));
  });
  return scaled;
}

Image scale_smoothly(const Image& image, Size size) {
  if (size == image.size) return image;
  const Size reach{filter_reach(image.size.width, size.width), filter_reach(image.size.height, size.height)};
  Image scaled = scale_nearest(image, size);
  for_each_pixel({{}, size}, [&](Point at) {
    const Point centre = nearest_source(at, image.size, size);
    const Rect reached{{centre.x - reach.width, centre.y - reach.height},
                       {2 * reach.width + 1, 2 * reach.height + 1}};
    // What a filter finds beyond the picture's edge is open too.
    const bool judged = fits_in(reached, image.size) && is_flat(image, reached);
    RangePixel pixel = scaled.at(index_of(at, size));
    for (Range& channel : pixel)
      channel = judged ? clamp01(widen(channel, kByteUnit)) : anything(channel.ideal);
    scaled.set(index_of(at, size), pixel);
  });
  return scaled;
}

}  // namespace alphacts
