// For tests that are easiest to state as cases.
#pragma once

#include <gmock/gmock.h>

#include "harness/case/case_file.h"
#include "reference/model/context/prediction.h"
#include "reference/model/interval/range_text.h"

namespace alphacts {

// The keys of a WebGL 2 case without antialiasing.
constexpr const char* kWebGl2 = R"("context": {"version": 2, "antialias": false},)";

// `steps` and `keys` are JSON without their brackets; `keys` ends in a comma.
inline Case case_of(const std::string& steps, const std::string& keys = "") {
  return parse_case("{" + keys + R"("steps": [)" + steps + "]}", "test");
}

// The legal values of pixel `index` when the steps are followed by a check.
inline std::string legal_after(const std::string& steps, const std::string& keys = "",
                               const std::string& via = "readPixels", size_t index = 0) {
  const Case test =
      case_of(steps + (steps.empty() ? "" : ",") + R"({"check": {"via": ")" + via + "\"}}", keys);
  return to_text(predict(test).checks.rbegin()->second.values.at(index));
}

// The message of what `work` throws.
template <class Work>
std::string error_from(Work work) {
  try {
    work();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace alphacts
