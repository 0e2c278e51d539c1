// A few combinations of a file's axes that between them hold every legal tuple.
//
// The combinations become case names, so this algorithm is part of the case format and must never change its
// output. It uses only integers, and nothing in a round depends on the values of a later one.
#pragma once

#include <vector>

#include "harness/case/axes/cover_plan.h"

namespace alphacts {

// By round.
using Rows = std::vector<std::vector<Choice>>;

// These throw TooMuchWork.
Rows base_rows(const std::vector<Axis>& axes, const ChoiceFilter& excluded, const CoverPlan& plan);
// What the full tier needs beside `base`.
Rows higher_rows(const std::vector<Axis>& axes, const ChoiceFilter& excluded, const CoverPlan& plan,
                 const Rows& base);

}  // namespace alphacts
