// Decodes what the JavaScript runner saw in one case.
#pragma once

#include "harness/system/json.h"
#include "reference/webgl/case.h"
#include "reference/webgl/observation.h"

namespace alphacts {

// The index of a step of `test`. Throws MalformedReply for any other value.
size_t step_in_reply(const Case& test, const Json& step);

// `observation` already holds the case's page captures. Afterwards it has all that the completed steps were
// to observe. Throws MalformedReply if it would not, and TargetLost if an exported picture is no PNG.
void add_runner_result(const Case& test, const Json& result, Observation& observation);

}  // namespace alphacts
