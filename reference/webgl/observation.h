// What a target saw while it ran a case. It holds no verdict.
#pragma once

#include <map>
#include <string>

#include "reference/webgl/pixels.h"

namespace alphacts {

struct Observation {
  // Why the target cannot run the case. Nothing else is filled in then.
  std::string unsupported;
  // By step: the RGBA pixels of each check, row 0 at the bottom. A query gives one pixel of floats.
  std::map<size_t, Pixels> checks;
  // By step: the error that it raised.
  std::map<size_t, Error> errors;
};

}  // namespace alphacts
