// The JSON Schema of a case file, generated from grammar.h and the table of steps.
#pragma once

#include <string>

#include "harness/system/json.h"

namespace alphacts {

Json case_schema();
// What cases/case.schema.json must hold.
std::string case_schema_text();

}  // namespace alphacts
