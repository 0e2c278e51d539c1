// What tells one failure from another: its symptom across cases, and its signature within one case.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/judge/failure.h"

namespace alphacts {

// Failures with different symptoms are not one fault. The reducer keeps it, and causes are grouped by it.
struct Symptom {
  FailureKind kind = FailureKind::Range;
  Error legal_error = Error::None;
  Error actual_error = Error::None;
  bool is_slight = false;  // No pixel is further from its range than a loss of precision would explain.

  // A fault that gives large errors gives slight ones too, but not the other way round.
  bool covers(const Symptom& other) const;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "!= 0" for a pointer.
  auto operator<=>(const Symptom&) const = default;
};

Symptom symptom_of(const Failure& failure);

// A baseline row holds it, and excuses only that failure. A part that is empty stands for any.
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
