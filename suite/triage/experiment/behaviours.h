// Where each known wrong behaviour could come from, and which rule it breaks.
#pragma once

#include <string_view>

#include "suite/record/diagnosis.h"
#include "suite/triage/dimensions/call.h"

namespace alphacts {

struct Behaviour {
  // The kinds of call that could behave so. In a small case, the pixels fit others'
  // behaviours too. Empty if the wrong pixel itself says more.
  std::vector<CallKind> kinds;
  std::string_view rule;  // Empty if that depends on the call.
};

Behaviour behaviour_of(const Diagnosis& diagnosis);

}  // namespace alphacts
