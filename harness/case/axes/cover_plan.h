// What the key "cover" of a case file asks for.
#pragma once

#include <vector>

#include "harness/case/axes/constraints.h"
#include "harness/case/axes/tuples.h"

namespace alphacts {

struct CoverPlan {
  // The sets of axes whose tuples the file's own tier holds, and those that the full tier holds too.
  std::vector<AxisSet> base;
  std::vector<AxisSet> higher;
  // The values are covered in rounds. Each entry has the values of its round and of those before it.
  std::vector<OpenValues> rounds;
};

// Throws InputError.
CoverPlan read_cover_plan(const JsonNode& cover, const std::vector<Axis>& axes);

}  // namespace alphacts
