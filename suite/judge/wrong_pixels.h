// Finds and describes the pixels that lie outside their ranges.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reference/model/context/prediction.h"
#include "suite/judge/failure.h"

namespace alphacts {

class WrongPixels {
 public:
  // At least one pixel must be wrong. `seen` must outlive this.
  WrongPixels(const Expectation& expectation, const Pixels& seen);

  // "3 of 16 pixels `how`", and the first of them. `legal_label` goes in front of its range.
  std::string message(std::string_view how, std::string_view legal_label) const;
  // Fills in the pixels of a failure whose step is set.
  void describe_in(Failure& failure, const Case& test) const;

 private:
  Expectation expectation_;  // With the nearest alternative for each pixel.
  const Pixels& seen_;
  size_t count_ = 0;
  size_t first_ = 0;
  std::vector<RangePixel> first_alternatives_;
};

}  // namespace alphacts
