// Groups the bad results of a run, so that hundreds of them read as a few causes.
#pragma once

#include "suite/record/result.h"

namespace alphacts {

struct Cause {
  std::string title;
  bool diagnosed = false;     // The title is a wrong behaviour that explains every pixel of every case.
  std::string shared;         // The axis values that its cases have in common.
  std::vector<size_t> cases;  // Indices into the results.
};

// What went wrong in a red result, in general terms that need no diagnosis.
std::string_view symptom_of(const Result& result);

// The causes of the red results, largest first. Also fills in the diagnosis of every result that has one.
std::vector<Cause> find_causes(std::vector<Result>& results);

}  // namespace alphacts
