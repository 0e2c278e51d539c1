// The first thing that went wrong in a case, with enough detail to report it without running it again.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "reference/model/interval/allowance.h"
#include "reference/model/interval/image.h"
#include "reference/webgl/case.h"

namespace alphacts {

// A part of one check's pixels. The vectors hold RGBA values, bottom row first.
struct Picture {
  Rect window;
  Color scale{};  // The value that means 1.0 in each channel.
  bool premultiplied = false;
  std::vector<float> low;
  std::vector<float> ideal;
  std::vector<float> high;
  std::vector<float> actual;  // Empty if no target was involved.
};

enum class FailureKind : uint32_t {
  Range,       // A value lies outside its legal range.
  Invariance,  // Two checks of the same work gave different pixels.
  Order,       // A check is below an earlier one, which it should have risen from.
  WrongError,  // getError gave another error than the predicted one.
  WrongSize,   // An exported picture has the wrong size.
  Stopped,     // The target crashed or hung.
  Refused,     // The target lacks something that it is required to support.
  Bleeding,    // The page is painted outside the canvas.
  Shader,      // A shader does not compile or link.
};

template <>
std::span<const Named<FailureKind>> all_named();

struct Failure {
  FailureKind kind = FailureKind::Stopped;
  int step = -1;  // Counted from 0; -1 if it is not known.
  std::string description;
  std::vector<std::string> steps;

  // These cover the whole case: every later step that fails too, and a hash of all that the failing steps
  // saw. The hash is empty for a crash or a hang, and in the results of release 1.0.
  std::vector<int> later_steps;
  std::string digest;
  // The same without any message, so that it stays from release to release. 0 if no pixel or error was wrong.
  // Results keep it only as a part of their Signature.
  uint64_t values_hash = 0;

  // For Range, Invariance and Order.
  size_t wrong_pixels = 0;
  Size size;    // Of the checked picture.
  Point pixel;  // The first wrong one, which `legal`, `actual` and `inputs` are about.
  RangePixel legal{};
  Color actual{};
  PixelType type = PixelType::UnsignedByte;
  std::vector<std::string> inputs;
  std::optional<Picture> picture;
  bool wrote_nothing = false;  // The read left its memory as it was.
  Allowances allowances;       // Those that would make it a Warn without --strict.

  // For WrongError.
  Error legal_error = Error::None;
  Error actual_error = Error::None;
};

// Fills in the kind, the step, and the case's description and steps.
std::shared_ptr<Failure> new_failure(const Case& test, FailureKind kind, int step);

// The ids of the rules that are at stake. A refusal or bleeding breaks a rule of its own, whichever the case
// cites. `failure` may be null.
std::vector<std::string> rules_at_stake(std::vector<std::string> cited, const Failure* failure);

// "step 3" or "steps 3, 7", for steps that are counted from 0.
std::string steps_text(const std::vector<int>& steps);

}  // namespace alphacts
