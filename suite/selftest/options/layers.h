// The parts of alphacts that a step or an option of the case format has to reach, and whether one has.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/case/case_file.h"
#include "harness/system/json.h"
#include "suite/workers/worker.h"

namespace alphacts {

// Two cases that differ only in one option.
struct OptionSample {
  std::string written_as;  // Where the writer puts the option: "size", "blendFunc" or "upload.filter".
  Case with;
  Case without;
};

class Layers {
 public:
  // Starts Chromium. Throws SetupError.
  Layers();

  // Those of model, errors, budget, reducer, fuzzer, writer, native and web that do nothing about the option.
  std::set<std::string> ignoring(const OptionSample& sample);

 private:
  Worker browser_;
  std::vector<Json> random_cases_;
};

}  // namespace alphacts
