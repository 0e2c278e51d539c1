// Interval arithmetic. A Range is every value that a conforming implementation may hold, and the value that
// infinite precision would give.
#pragma once

namespace alphacts {

// Unlike std::min and std::max these take values, which lets loops over them vectorise.
constexpr float lesser(float a, float b) { return a < b ? a : b; }
constexpr float greater(float a, float b) { return a > b ? a : b; }

struct Range {
  float low;
  float ideal;
  float high;

  bool operator==(const Range&) const = default;
};

constexpr Range exactly(float value) { return {value, value, value}; }

// A channel about which the specification says nothing.
constexpr Range anything(float ideal = 0) { return {0, ideal, 1}; }

constexpr bool contains(Range range, float value) { return range.low <= value && value <= range.high; }

constexpr Range operator+(Range a, Range b) { return {a.low + b.low, a.ideal + b.ideal, a.high + b.high}; }
constexpr Range operator-(Range a, Range b) { return {a.low - b.high, a.ideal - b.ideal, a.high - b.low}; }

// For ranges that hold no negative value; signed_product takes any.
constexpr Range operator*(Range a, Range b) { return {a.low * b.low, a.ideal * b.ideal, a.high * b.high}; }

constexpr Range signed_product(Range a, Range b) {
  const float corners[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
  return {lesser(lesser(corners[0], corners[1]), lesser(corners[2], corners[3])), a.ideal * b.ideal,
          greater(greater(corners[0], corners[1]), greater(corners[2], corners[3]))};
}

constexpr Range one_minus(Range a) { return exactly(1) - a; }

constexpr Range min(Range a, Range b) {
  return {lesser(a.low, b.low), lesser(a.ideal, b.ideal), lesser(a.high, b.high)};
}

constexpr Range max(Range a, Range b) {
  return {greater(a.low, b.low), greater(a.ideal, b.ideal), greater(a.high, b.high)};
}

constexpr Range clamp01(Range a) { return min(max(a, exactly(0)), exactly(1)); }

// The range that covers both arguments, for where the implementation may choose between them. The ideal is
// that of `preferred`.
constexpr Range either(Range preferred, Range other) {
  return {lesser(preferred.low, other.low), preferred.ideal, greater(preferred.high, other.high)};
}

constexpr Range widen(Range a, float margin) { return {a.low - margin, a.ideal, a.high + margin}; }

constexpr bool is_one_value(Range a) { return a.low == a.high; }
constexpr float magnitude(Range a) { return greater(-a.low, a.high); }

// `a` without what lies outside `bounds`.
constexpr Range confine(Range a, Range bounds) {
  return {greater(a.low, bounds.low), a.ideal, lesser(a.high, bounds.high)};
}

// Whether something happens, where the specification may allow both.
enum class Certainty : unsigned char { No, Maybe, Yes };

}  // namespace alphacts
