// A result in words, the same in the terminal, JUnit, GoogleTest and dEQP logs.
#pragma once

#include "harness/case/rule_catalogue.h"
#include "suite/record/result.h"

namespace alphacts {

// The step, what was wrong, its inputs, the rules and the command that repeats it. Control characters are
// replaced.
std::string describe_result(const Result& result, const RuleCatalogue& rules);

// The line of a green result's message that says most: how a known failure changed, how a flake flaked, or
// why a Warn is no failure.
std::string summary_of(const Result& result);
// The same, and in brackets the feature that a skipped case needs.
std::string summary_with_feature(const Result& result);

}  // namespace alphacts
