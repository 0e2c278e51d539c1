// The longer sections of report.md. Each ends with an empty line, or is empty.
#pragma once

#include <string>

#include "suite/triage/bundle/bug_facts.h"

namespace alphacts {

// outcome_section.cpp: the calls, what they should give and what they gave, and the implementation's
// messages.
std::string outcome_section(const BugFacts& facts, const BundleFacts& bundle);

// conditions_section.cpp: the table of what was varied, and the nearest variation that passes.
std::string conditions_section(const BugFacts& facts, const BundleFacts& bundle);

}  // namespace alphacts
