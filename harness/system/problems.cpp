#include "harness/system/problems.h"

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kMostProblemsListed = 1000;

}  // namespace

bool Problems::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const InputError& error) {
    for (const std::string_view line : split(error.what(), '\n')) add(std::string(line));
    return false;
  }
}

void Problems::add(const std::string& problem) {
  if (problems_.size() < kMostProblemsListed && places_.insert(problem.substr(0, problem.find(": "))).second)
    problems_.push_back(problem);
}

void Problems::raise() const {
  if (!problems_.empty()) throw InputError(join(problems_, "\n"));
}

}  // namespace alphacts
