// What became of one case.
#pragma once

#include "harness/case/axes.h"
#include "reference/model/image.h"
#include "reference/webgl/step.h"

namespace alphacts {

// deqp-runner's statuses. A target can produce those up to Warn; the rest come from the gate.
enum class Status : uint32_t {
  Pass,
  Fail,
  Crash,
  Timeout,
  Skip,
  Warn,
  Missing,
  ExpectedFail,
  Flake,
  KnownFlake,
  UnexpectedImprovement
};

template <>
std::span<const Named<Status>> all_named();

bool is_red(Status status);

// A window on one check: flat RGBA arrays with the bottom row first.
struct Picture {
  Rect window;
  Color scale{};
  bool premultiplied = false;
  std::vector<float> low;
  std::vector<float> ideal;
  std::vector<float> high;
  std::vector<float> actual;  // Empty if no target was involved.
};

enum class FailureKind : uint32_t { Range, Invariance, WrongError, WrongSize, Stopped };

template <>
std::span<const Named<FailureKind>> all_named();

// The first thing that went wrong in a case.
struct Failure {
  FailureKind kind = FailureKind::Stopped;
  int step = -1;
  std::string description;
  std::vector<std::string> steps;

  size_t wrong_pixels = 0;
  Size size;    // Of the checked picture.
  Point pixel;  // The first wrong one.
  RangePixel legal{};
  Color actual{};
  PixelType type = PixelType::UnsignedByte;
  std::vector<std::string> inputs;
  std::optional<Picture> picture;

  Error legal_error = Error::None;
  Error actual_error = Error::None;

  // Every known wrong behaviour that would give all of the pixels seen.
  std::vector<std::string> explanations;
};

// Where a worker's time went, in seconds.
struct Timing {
  double loading = 0;
  double reference = 0;
  double target = 0;
  double judging = 0;
};

struct Result {
  std::string name;
  Status observed = Status::Missing;
  Status status = Status::Missing;  // After the gate.
  double seconds = 0;
  std::string message;
  std::optional<float> worst_error;   // From the ideal value, in units of the stored format.
  std::vector<std::string> unjudged;  // What was seen where the specification is silent.
  std::shared_ptr<Failure> failure;

  std::string file;
  std::vector<std::string> rules;
  // These are kept only for results that did not pass.
  std::vector<AxisPick> axes;
  std::string repeat;
  std::string diagnosis;

  Timing timing;
  int process = 0;         // Which worker process ran it, so that what ran before it can be told.
  bool run_again = false;  // It has been repeated in a fresh process.
  bool flaky = false;      // It had another outcome then.
};

// "Fail", or "UnexpectedImprovement(Pass)".
std::string status_text(const Result& result);

}  // namespace alphacts
