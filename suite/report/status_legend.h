// How report.html shows each status.
#pragma once

#include "harness/system/json.h"

namespace alphacts {

// A JSON object keyed by status name. The viewer's types.js calls each value a StatusKind.
Json status_legend();

}  // namespace alphacts
