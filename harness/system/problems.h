#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

namespace alphacts {

// Collects the problems in some input, so that they can all be reported at once.
class Problems {
 public:
  // Runs `work`, and notes the InputError that it throws, if any.
  bool attempt(const std::function<void()>& work);
  // The cases of one file mostly repeat each other's problems, so only the first at each place is kept.
  void add(const std::string& problem);
  const std::vector<std::string>& all() const { return problems_; }
  // Throws InputError if there are any.
  void raise() const;

 private:
  std::vector<std::string> problems_;
  std::set<std::string> places_;
};

}  // namespace alphacts
