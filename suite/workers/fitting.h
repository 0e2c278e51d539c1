// Fits a case to what one target can show of it.
#pragma once

#include <optional>

#include "harness/target/target.h"
#include "reference/model/prediction.h"

namespace alphacts {

class Fitting {
 public:
  explicit Fitting(const Target& target);

  // Gives the case the precision that its shaders will have. Returns whether that changed it.
  bool set_precision(Case& test) const;
  // Also cuts the case short of the first step that would prove nothing here, and returns the skip for that
  // step. `prediction` is the case's before and after.
  std::optional<Stop> fit(Case& test, Prediction& prediction) const;

 private:
  const Target& target_;
  bool has_highp_;
};

}  // namespace alphacts
