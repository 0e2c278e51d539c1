// Fits a case to what one target can show of it.
#pragma once

#include <optional>

#include "harness/target/target.h"
#include "reference/model/context/prediction.h"

namespace alphacts {

// Gives the case the precision that its shaders have on the target.
void set_precision(Case& test, const TargetInfo& target);

class Fitting {
 public:
  explicit Fitting(const Target& target) : target_(target), info_(target.info()) {}

  // Sets its precision, cuts the case short of the first step that would prove nothing here, and returns the
  // skip for that step. `prediction` is the case's before and after.
  std::optional<Stop> fit(Case& test, Prediction& prediction) const;

 private:
  const Target& target_;
  TargetInfo info_;
};

}  // namespace alphacts
