// How report.html shows each status.
#pragma once

#include "harness/system/json.h"

namespace alphacts {

// An object by status name; the viewer's types.js calls each value a StatusKind.
Json status_legend();

}  // namespace alphacts
