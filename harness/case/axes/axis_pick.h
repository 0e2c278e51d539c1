// The value that one case has on one axis of its file.
#pragma once

#include <string>

namespace alphacts {

struct AxisPick {
  std::string axis;
  std::string label;
  size_t choices = 0;  // How many values the axis has.
};

}  // namespace alphacts
