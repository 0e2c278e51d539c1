// Which rules a reduced failure breaks. The case that it came from cites all that it tests, which is more.
#pragma once

#include <string>
#include <vector>

#include "suite/triage/bundle/bug_facts.h"

namespace alphacts {

// The ids of at most three. None for a crash, or for an error that no rule speaks of.
std::vector<std::string> broken_rules(const BugFacts& facts);

}  // namespace alphacts
