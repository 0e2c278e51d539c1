#include "suite/judge/bleeding.h"

#include <fmt/core.h>

#include <optional>
#include <string>

#include "reference/model/interval/range_text.h"
#include "reference/webgl/observation.h"
#include "suite/judge/compare.h"

namespace alphacts {

std::optional<std::string> find_bleeding(const Pixels& surroundings) {
  constexpr Color kWhite{255, 255, 255, 255};
  const Size canvas = grown({{}, surroundings.size()}, -kPageMargin).size();
  size_t painted = 0;
  std::string first;
  for (size_t index = 0; index < surroundings.size().area(); ++index) {
    const Point in_picture = point_at(index, surroundings.size());
    const Point at{in_picture.x - kPageMargin, in_picture.y - kPageMargin};
    const Color color = pixel_at(surroundings, index);
    if (color == kWhite || fits_in({at, {1, 1}}, canvas)) continue;
    if (painted == 0)
      first = fmt::format("{}\nlegal:  {}\nactual: {}", to_text(at), to_text(kWhite), to_text(color));
    ++painted;
  }
  if (painted == 0) return {};
  return fmt::format("{} pixels of the page outside the canvas are painted; the first is at {}", painted,
                     first);
}

}  // namespace alphacts
