#include "reference/model/interval/region.h"

#include <cmath>

namespace alphacts {
namespace {

// Far below the smallest part that vertices on the subpixel grid cut off in practice, and far above the error
// of the arithmetic here.
constexpr double kNegligible = 1e-9;

}  // namespace

Region Region::within(HalfPlane half) const {
  Region part;
  part.corners_.clear();
  for (size_t i = 0; i < corners_.size(); ++i) {
    const Position from = corners_[i];
    const Position to = corners_[(i + 1) % corners_.size()];
    const double before = half.at(from);
    const double after = half.at(to);
    if (before >= 0) part.corners_.push_back(from);
    if (before * after >= 0) continue;
    const double share = before / (before - after);
    part.corners_.push_back({from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share});
  }
  return part;
}

Region Region::within(const Region& other) const {
  if (other.is_empty()) return other;
  Region part = *this;
  for (size_t i = 0; i < other.corners_.size(); ++i) {
    const HalfPlane side =
        HalfPlane::left_of(other.corners_[i], other.corners_[(i + 1) % other.corners_.size()]);
    // Two corners that almost coincide give a side without a reliable direction.
    if (std::sqrt(side.a * side.a + side.b * side.b) > kNegligible) part = part.within(side);
  }
  return part;
}

double Region::area() const {
  double twice = 0;
  for (size_t i = 0; i < corners_.size(); ++i)
    twice += HalfPlane::left_of(corners_[i], corners_[(i + 1) % corners_.size()]).c;
  return twice / 2;
}

bool Region::is_empty() const { return area() < kNegligible; }

}  // namespace alphacts
