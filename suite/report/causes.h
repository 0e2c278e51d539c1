// Groups the bad results of a run, so that hundreds of them read as a few causes.
#pragma once

#include "suite/record/run_record.h"

namespace alphacts {

// What a cause's title rests on. A result joins the first kind of cause that it can.
enum class CauseBasis : uint8_t {
  Traced,       // Conditions that were found by experiment, and that each case meets.
  Known,        // Each case looks like this known finding.
  Diagnosed,    // A wrong behaviour that explains every pixel of every case.
  Undiagnosed,  // Just a symptom.
};

// For a reader.
std::string_view basis_text(CauseBasis basis);

struct Cause {
  std::string title;
  CauseBasis basis = CauseBasis::Undiagnosed;
  std::string shared;         // The axis values that its cases have in common.
  std::vector<size_t> cases;  // Indices into the results.
};

// What went wrong in a red result, in general terms that need no diagnosis.
std::string_view symptom_of(const Result& result);

// The causes of the red results, largest first. Also fills in the diagnosis and the finding of every result
// that has one.
std::vector<Cause> find_causes(RunRecord& run);

}  // namespace alphacts
