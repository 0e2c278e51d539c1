#include "harness/case/rule_catalogue.h"

#include "harness/case/json/value.h"
#include "harness/system/text.h"

namespace alphacts {

namespace {

constexpr Key kCatalogueKeys[] = {{"format"}, {"specifications"}, {"rules"}};
constexpr Key kRuleKeys[] = {{"id"},   {"spec"},      {"section"},    {"basis"},
                             {"text"}, {"uncovered"}, {"notTestedIf"}};
constexpr Key kSpecificationKeys[] = {{"title"}, {"url"}};

}  // namespace

RuleCatalogue::RuleCatalogue(const Path& file) {
  const JsonDocument document(file);
  const Object top(Value(document.root(), nullptr), kCatalogueKeys);
  const Value specifications = top.require("specifications");
  for (const Value& entry : top.require("rules").list()) {
    const Object rule(entry, kRuleKeys);
    const JsonNode* cited = specifications.node().find(rule.require("spec").text());
    if (cited == nullptr) rule.require("spec").fail("no such entry in \"specifications\"");
    const Object specification(specifications.child(*cited), kSpecificationKeys);
    const std::string id = rule.require("id").text();
    if (!index_by_id_.emplace(id, rules_.size()).second) rule.fail("another rule has the id \"" + id + "\"");
    const auto uncovered = rule.get("uncovered");
    rules_.push_back({id, rule.require("text").text(),
                      specification.require("title").text() + ", " + rule.require("section").text(),
                      specification.require("url").text(), rule.require("basis").text(),
                      uncovered ? uncovered->text() : ""});
    if (const auto condition = rule.get("notTestedIf"))
      rules_.back().not_tested_if = condition->word<StandIn>("condition");
  }
}

std::string_view RuleCatalogue::nearest(std::string_view id) const {
  std::vector<std::string_view> ids;
  ids.reserve(rules_.size());
  for (const Rule& rule : rules_) ids.push_back(rule.id);
  return nearest_word(id, ids);
}

const Rule* RuleCatalogue::find(std::string_view id) const {
  const auto found = index_by_id_.find(id);
  return found == index_by_id_.end() ? nullptr : &rules_[found->second];
}

}  // namespace alphacts
