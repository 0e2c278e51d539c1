// Gives the JavaScript runner a source's contents in the form that the browser takes.
#pragma once

#include "harness/system/json.h"
#include "reference/webgl/source.h"

namespace alphacts {

// Changes `written`, which is `made` in the case format. A file becomes "url", and for a videoFrame "data"
// holds the planes.
void add_runner_contents(const MakeSource& made, Json& written);

}  // namespace alphacts
