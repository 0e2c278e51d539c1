// Encodes cases for the JavaScript runner. runner_result.h decodes what it sends back.
#pragma once

#include "harness/system/json.h"
#include "reference/webgl/case.h"
#include "reference/webgl/observation.h"

namespace alphacts {

// The JavaScript class that holds pixels of that type: "Uint8Array".
std::string typed_array_of(PixelType type);

// The case format, with a URL for every file and without any expected value. An upload's data is spread as
// its layout says, and a draw that is not plain has a "program" in place of its shader and inputs.
Json to_runner_json(Case test);

}  // namespace alphacts
