#include "suite/judge/wrong_pixels.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "reference/model/interval/range_text.h"
#include "reference/webgl/observation.h"
#include "suite/judge/compare.h"
#include "suite/judge/pixel_inputs.h"

namespace alphacts {
namespace {

bool is_unread(const Pixels& seen) {
  return std::ranges::all_of(seen.bytes(), [](uint8_t byte) { return byte == kUnreadMarker; });
}

constexpr int kPictureSide = 16;

}  // namespace

WrongPixels::WrongPixels(const Expectation& expectation, const Pixels& seen)
    : expectation_(nearest_alternatives(expectation, seen)), seen_(seen) {
  for (size_t index = 0; index < seen.size().area(); ++index) {
    if (is_legal(expectation_.values.at(index), pixel_at(seen, index))) continue;
    if (count_ == 0) first_ = index;
    ++count_;
  }
  first_alternatives_ = expectation.alternatives_at(first_);
}

std::string WrongPixels::message(std::string_view how, std::string_view legal_label) const {
  std::string text =
      fmt::format("{} of {} pixels {}; the first is at {}\n{:<7} {}\nactual: {}", count_, seen_.size().area(),
                  how, to_text(point_at(first_, seen_.size())), legal_label,
                  to_text(expectation_.values.at(first_)), to_text(pixel_at(seen_, first_)));
  if (first_alternatives_.size() > 1)
    text += "\nthe pixel may be covered or not, with all its channels alike: " +
            alternatives_text(first_alternatives_);
  if (is_unread(seen_)) {
    text += "\nthe read wrote nothing: this is what its memory was filled with beforehand";
  }
  return text;
}

void WrongPixels::describe_in(Failure& failure, const Case& test) const {
  failure.wrong_pixels = count_;
  failure.size = seen_.size();
  failure.pixel = point_at(first_, seen_.size());
  failure.legal = expectation_.values.at(first_);
  failure.actual = pixel_at(seen_, first_);
  failure.wrote_nothing = is_unread(seen_);
  failure.type = seen_.transfer().type;
  failure.inputs = describe_inputs(test, failure.step, failure.pixel);
  failure.picture = picture_of(expectation_, &seen_, failure.pixel, kPictureSide);
}

}  // namespace alphacts
