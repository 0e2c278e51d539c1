// What tells one failure of a case from another. A baseline row holds it, and excuses only that failure.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/judge/failure.h"

namespace alphacts {

// A part that is empty stands for any.
struct Signature {
  FailureKind kind = FailureKind::Range;
  std::vector<int> steps;  // All that fail, counted from 1.
  std::string values;      // A hash of the pixels and errors that those steps saw.

  bool operator==(const Signature&) const = default;

  bool covers(const Signature& other) const;
  // The parts that hold for both failures. With another kind, nothing does but this one's kind.
  Signature shared_with(const Signature& other) const;

  // "failure=range steps=7+11 values=5d1c09aa".
  std::string text() const;
};

constexpr std::string_view kSignatureStart = "failure=";

Signature signature_of(const Failure& failure);

// Nothing if `text` is not what Signature::text writes.
std::optional<Signature> parse_signature(std::string_view text);

}  // namespace alphacts
