#include "suite/report/pictures.h"

#include <cmath>

#include "harness/media/png.h"

namespace alphacts {
namespace {

Color color_of(const Picture& picture, PictureView view, size_t pixel) {
  Color color{};
  bool wrong = false;
  for (size_t channel = 0; channel < 4; ++channel) {
    const size_t i = 4 * pixel + channel;
    wrong = wrong || !contains({picture.low[i], 0, picture.high[i]}, picture.actual[i]);
    color[channel] =
        (view == PictureView::Expected ? picture.ideal[i] : picture.actual[i]) / picture.scale[channel];
  }
  if (view != PictureView::Difference) return color;
  return wrong ? Color{1, 0, 0, 1} : Color{0, 0.25F, 0, 1};
}

}  // namespace

std::vector<uint8_t> picture_png(const Picture& picture, PictureView view, int side) {
  const Size size = picture.window.size();
  const int zoom = std::max(side / std::max(size.width, size.height), 1);
  Pixels pixels({size.width * zoom, size.height * zoom});
  for (size_t index = 0; index < pixels.size().area(); ++index) {
    const Point at = point_at(index, pixels.size());
    const Color color = color_of(picture, view, index_of({at.x / zoom, at.y / zoom}, size));
    for (int channel = 0; channel < 4; ++channel) {
      pixels.set_component(index, channel, std::round(lesser(greater(color[channel], 0), 1) * 255));
    }
  }
  return encode_png(pixels.flipped());
}

}  // namespace alphacts
