// Compares pixels with their legal ranges. Every verdict on pixels comes from here.
#pragma once

#include "reference/model/context/prediction.h"
#include "suite/judge/failure.h"

namespace alphacts {

// The counts are of channel values, four to a pixel.
struct Comparison {
  size_t wrong = 0;
  size_t judged = 0;  // Those whose range rules out some value.
  size_t narrow = 0;  // Those whose range is at most an eighth of the scale.
  std::optional<float> worst_error;
};

// For these two, `seen` must have the expectation's size.
Comparison compare(const Expectation& expectation, const Pixels& seen);
// Each pixel that has alternatives gets the ranges of the one that comes nearest to what was seen.
Expectation nearest_alternatives(const Expectation& expectation, const Pixels& seen);

Color pixel_at(const Pixels& pixels, size_t index);
bool is_legal(const RangePixel& legal, const Color& actual);
bool is_legal(std::span<const RangePixel> alternatives, const Color& actual);
// Whether a range is so wide that it allows every value of the channel.
bool is_unconstrained(const Expectation& expectation, int channel, Range range);

// Whether the check means little: more than half of its ranges are over an eighth of the scale.
bool is_too_wide(const Expectation& expectation);

// At most `side` by `side` pixels around `centre`. `seen` may be null.
Picture picture_of(const Expectation& expectation, const Pixels* seen, Point centre, int side);

}  // namespace alphacts
