// Consecutive cases that upload the same pictures, render into one of them, and differ only in what they then
// set and draw, as those of a sweep do. Making and deleting their objects would take a fifth of the driver's
// time, so the later cases use those of the first.
#pragma once

#include <map>
#include <optional>

#include "reference/webgl/case.h"

namespace alphacts {

class Series {
 public:
  // Nothing if `first` does anything that a later case could not simply do again.
  static std::optional<Series> starting_with(const Case& first);

  const Case& first() const { return first_; }
  bool is_continued_by(const Case& next) const;
  // What to run for a step of such a case. Null for the upload of a picture that is still there.
  const Step* step_to_run(const Case& next, size_t index) const;

 private:
  explicit Series(Case first) : first_(std::move(first)) {}

  Case first_;
  size_t setup_steps_ = 0;  // The uploads and the attach step that every case starts with.
  std::map<size_t, Step> replacements_;
};

}  // namespace alphacts
