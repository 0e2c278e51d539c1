#include "reference/model/interval/range_text.h"

#include <fmt/core.h>

namespace alphacts {
namespace {

template <class Values>
std::string list_text(const Values& values) {
  std::string text;
  for (const auto& value : values) text += (text.empty() ? "" : ", ") + to_text(value);
  return "(" + text + ")";
}

}  // namespace

// Adding zero turns -0 into 0.
std::string to_text(float value) { return fmt::format("{:.6g}", value + 0.0F); }

std::string to_text(Range range) {
  const std::string low = to_text(range.low);
  const std::string high = to_text(range.high);
  return low == high ? low : low + ".." + high;
}

std::string to_text(const RangePixel& pixel) { return list_text(pixel); }
std::string alternatives_text(std::span<const RangePixel> alternatives) {
  constexpr size_t kMostListed = 4;
  std::string listed;
  RangePixel bounds = alternatives.front();
  for (const RangePixel& alternative : alternatives) {
    listed += (listed.empty() ? "" : " or ") + to_text(alternative);
    bounds = either(bounds, alternative);
  }
  return alternatives.size() <= kMostListed ? listed : "a mix within " + to_text(bounds);
}

std::string to_text(std::span<const float> values) { return list_text(values); }
std::string to_text(Point point) { return fmt::format("({}, {})", point.x, point.y); }

}  // namespace alphacts
