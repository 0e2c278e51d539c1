// The random values that random cases are made of.
//
// A seed must give the same case with every compiler. So the standard distributions are not used, because
// their output is unspecified. Values are drawn only where C++ defines the order of evaluation: in braced
// lists and in separate statements.
#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <string>

#include "reference/webgl/step.h"

namespace alphacts {

class Dice {
 public:
  explicit Dice(uint64_t seed) : engine_(seed) {}

  int below(size_t limit) { return static_cast<int>(engine_() % limit); }
  bool one_in(size_t times) { return below(times) == 0; }

  template <class Items>
  auto pick(const Items& items) {
    return items[below(std::size(items))];
  }

  template <class Enum>
  Enum any() {
    return pick(all_named<Enum>()).value;
  }

  // From 0 to 1, and often at or next to an end.
  float byte() { return static_cast<float>(one_in(3) ? pick(std::array{0, 1, 254, 255}) : below(256)) / 255; }
  // Sometimes out of range.
  float channel() { return one_in(12) ? static_cast<float>(below(2000) - 500) / 1000 : byte(); }
  Color color() { return {channel(), channel(), channel(), channel()}; }

  // Inside a picture of `size`.
  Rect rect_in(Size size) {
    const Point corner{below(size.width), below(size.height)};
    return {corner, {1 + below(size.width - corner.x), 1 + below(size.height - corner.y)}};
  }

 private:
  std::mt19937_64 engine_;
};

// A draw with geometry or a shader. It may be invalid, as when `texture` is not there or of another kind.
Draw random_draw(Dice& dice, Size size, const std::string& texture);
// A step that makes, fills or attaches the texture "t0", "t1" or "layers". It may be invalid too.
Step random_image_step(Dice& dice, Size size);
// A source, an export, the end of a frame or a resize. It may be invalid too.
Step random_browser_step(Dice& dice, Size size);
RowLayout random_layout(Dice& dice, int width);

}  // namespace alphacts
