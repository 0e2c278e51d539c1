// The rules that cases test, each with its place in a specification.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/system/files.h"
#include "reference/webgl/observation.h"

namespace alphacts {

struct Rule {
  std::string id;
  std::string text;
  std::string source;  // The specification's title and the section.
  std::string url;
  std::string basis;      // specified, derived, khronos-test or undefined.
  std::string uncovered;  // Why no case tests it.
  std::optional<StandIn> not_tested_if;
};

class RuleCatalogue {
 public:
  // Throws InputError.
  explicit RuleCatalogue(const Path& file);

  const std::vector<Rule>& all() const { return rules_; }
  const Rule* find(std::string_view id) const;
  // The id that is spelled most like `id`.
  std::string_view nearest(std::string_view id) const;

 private:
  std::vector<Rule> rules_;
  std::map<std::string, size_t, std::less<>> index_by_id_;
};

}  // namespace alphacts
