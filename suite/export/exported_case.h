// A case as an exported page carries it: its steps for the runner, and what pages/judge.js may accept.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "harness/system/json.h"
#include "suite/select/selection.h"

namespace alphacts {

struct ExportedCase {
  // Throws InputError.
  explicit ExportedCase(const CaseEntry& entry);

  bool runs_in_browsers() const { return test.native == NativeSetup{}; }
  // Whether a script can see any of its results, which it cannot on the page.
  bool is_seen_by_script() const;
  // The legal results of a check by the letter, and then with its allowances if it has any.
  std::vector<Expectation> expectations_at(size_t step) const;

  Case test;
  Prediction prediction;
};

// Where the pages put a canvas.
constexpr Point kCanvasPosition{16, 16};

// What pages/types.js calls an Entry, without its `legal`.
Json steps_json(const Case& test);
// The whole Entry.
Json entry_json(const ExportedCase& exported);

}  // namespace alphacts
