// What a case leaves in the buffer and on the page, step by step, from the reference alone.
#pragma once

#include "reference/webgl/case.h"
#include "suite/record/result.h"

namespace alphacts {

struct ExplainedPicture {
  std::string title;
  std::string summary;  // The legal values, in words.
  Picture picture;
};

struct ExplainedStep {
  std::string text;
  std::string note;
  std::vector<ExplainedPicture> pictures;
};

struct Explanation {
  std::string name;
  std::string description;
  std::vector<ExplainedStep> steps;
};

// `test` must be valid. Summaries speak of `pixel` if it is given.
Explanation explain(const Case& test, std::optional<Point> pixel);

}  // namespace alphacts
