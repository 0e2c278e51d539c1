// From a prediction and an observation to a verdict.
#pragma once

#include "reference/model/context/prediction.h"
#include "reference/webgl/observation.h"
#include "suite/judge/failure.h"
#include "suite/judge/status.h"

namespace alphacts {

// How much a verdict rests on. A value is one channel of one pixel, or the answer to one getError.
struct Evidence {
  size_t seen = 0;
  size_t judged = 0;  // Those that could have been wrong.
  size_t narrow = 0;  // Those that had to be right to within an eighth of the scale.

  void add(const Evidence& more) { *this = {seen + more.seen, judged + more.judged, narrow + more.narrow}; }
};

struct Verdict {
  // Pass, Fail, Skip or Warn. A Warn has needed `allowances`, or nothing could be judged.
  Status status = Status::Pass;
  std::string message;
  std::optional<float>
      worst_error;  // The largest distance from the ideal value, in units of the stored format.
  std::vector<std::string> unjudged;  // What was seen where the specification is silent.
  std::shared_ptr<Failure> failure;
  std::optional<SkipReason> skip_reason;
  std::string feature;  // What a skipped case needs.
  Evidence evidence;
  Allowances allowances;
};

// Whether a result that needs an allowance is a Warn or a Fail.
enum class Grading : uint8_t { Lenient, Strict };

// The first failure is described in full. Later ones are only listed.
Verdict judge(const Case& test, const Prediction& prediction, const Observation& observation,
              Grading grading = Grading::Lenient);

}  // namespace alphacts
