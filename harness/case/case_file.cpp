#include "harness/case/case_file.h"

#include <fmt/core.h>

#include "harness/case/limits.h"
#include "harness/case/read/media_file.h"
#include "harness/case/read/page_reader.h"
#include "harness/case/read/step_reader.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

constexpr size_t kMostProblemsPerCase = 20;

Object top_level(const JsonNode& root, const Scope* scope) { return {Value(root, scope), kCaseKeys}; }

// The format version is checked first. A newer file probably has unknown keys too, but "too new" is the
// useful message.
const JsonNode& checked_root(const JsonDocument& document) {
  if (const JsonNode* format = document.root().find("format")) {
    const int version = Value(*format, nullptr).integer(1, 1'000'000);
    if (version > kCaseFormat) {
      format->fail(
          fmt::format("format {} is newer than this alphacts, which reads up to {}", version, kCaseFormat));
    }
  }
  top_level(document.root(), nullptr).require("steps");
  return document.root();
}

uint64_t hash_of_pictures(const JsonNode& node, const Path& folder) {
  std::error_code ignored;
  if (!media_type_of(node.text).empty() && std::filesystem::is_regular_file(folder / node.text, ignored)) {
    return stable_hash(read_file(folder / node.text, kMaxFileBytes));
  }
  uint64_t hash = 0;
  for (const JsonNode& item : node.items) hash = 31 * hash + hash_of_pictures(item, folder);
  return hash;
}

NativeSetup read_native(const Value& value) {
  const Object object(value, kNativeKeys);
  NativeSetup native;
  if (const auto surface = object.get("surface")) native.surface = surface->word<NativeSurface>("surface");
  object.read("emulateOpaque", native.emulate_opaque);
  return native;
}

void read_setup(const Object& top, Case& test) {
  if (const auto size = top.get("size")) test.size = size->size();
  if (const auto description = top.get("description")) test.description = description->text();
  if (const auto context = top.get("context")) test.context = read_context_attributes(*context);
  if (const auto canvas = top.get("canvas")) test.canvas = canvas->word<CanvasKind>("kind of canvas");
  if (const auto native = top.get("native")) test.native = read_native(*native);
  top.read("proportionalCoverage", test.proportional_coverage);
  top.read("webOnly", test.web_only);
  top.read("worker", test.in_worker);
  if (test.in_worker && !is_offscreen(test.canvas))
    top.require("worker").fail(R"(a worker needs "canvas": "offscreen", "transferred" or "bitmaprenderer")");
}

}  // namespace

template <>
std::span<const Named<Tier>> all_named() {
  static constexpr Named<Tier> kNames[] = {
      {Tier::Smoke, "smoke"}, {Tier::Standard, "standard"}, {Tier::Full, "full"}};
  return kNames;
}

std::shared_ptr<const CaseFile> CaseFile::open(const Path& path, std::string stem,
                                               const AllowedFolders& allowed) {
  return std::make_shared<const CaseFile>(read_file(path, kMaxFileBytes), path, std::move(stem), allowed);
}

CaseFile::CaseFile(std::string_view bytes, const Path& path, std::string stem, const AllowedFolders& allowed)
    : document_(bytes, path.string()),
      stem_(std::move(stem)),
      axes_(checked_root(document_).find("axes"), {path.parent_path(), allowed}),
      excluded_(document_.root().find("exclude"), axes_.all()),
      smoke_(document_.root().find("smoke"), axes_.all()),
      texels_({path.parent_path(), allowed}) {
  if (const JsonNode* cover = document_.root().find("cover")) {
    cover_ = read_cover_plan(*cover, axes_.all());
  } else {
    axes_.require_small_product();
  }
}

Choice CaseFile::choice_of(size_t combination) const {
  return cover_ ? numbered_rows_.at(combination) : axes_.choice_at(combination);
}

size_t CaseFile::number_of_row(const Choice& row) const {
  numbered_rows_.push_back(row);
  return numbered_rows_.size() - 1;
}

std::vector<const Choice*> CaseFile::covering_rows(bool with_higher_rows) const {
  try {
    if (!base_rows_) base_rows_ = base_rows(axes(), excluded_, cover_.value());
    if (with_higher_rows && !higher_rows_)
      higher_rows_ = higher_rows(axes(), excluded_, cover_.value(), *base_rows_);
  } catch (const TooMuchWork&) {
    document_.root().find("cover")->fail(
        R"(this covering array is too large to build, or its "exclude" too intricate)");
  }
  std::vector<const Choice*> all;
  const auto append = [&](const Rows& rows) {
    for (const std::vector<Choice>& round : rows) {
      for (const Choice& row : round) all.push_back(&row);
    }
  };
  append(*base_rows_);
  for (size_t pick = 0; pick < smoke_.alternatives().size(); ++pick) {
    if (std::ranges::none_of(all, [&](const Choice* row) { return smoke_.entry_matches(pick, *row); }))
      document_.root().find("smoke")->items[pick].fail(
          "the covering array has no such case; pick fewer values");
  }
  if (with_higher_rows) append(higher_rows_.value());
  return all;
}

std::optional<CaseEntry> CaseFile::combination_named(const std::string& name) const {
  const std::optional<Choice> choice = axes_.choice_named(stem_, name);
  if (!choice || excluded_.matches(*choice) || name.size() > kMaxNameLength) return {};
  return CaseEntry{name, shared_from_this(), number_of_row(*choice)};
}

uint64_t CaseFile::fingerprint() const {
  if (fingerprint_) return *fingerprint_;
  const Path folder = Path(path()).parent_path();
  uint64_t hash = stable_hash(document_.text()) + hash_of_pictures(document_.root(), folder);
  for (const JsonDocument& axis : axes_.included())
    hash = 31 * hash + stable_hash(axis.text()) + hash_of_pictures(axis.root(), folder);
  return *(fingerprint_ = hash);
}

std::vector<CaseEntry> CaseFile::entries(std::string_view prefix, Tier wanted, CoveringRows rows) const {
  const JsonNode& root = document_.root();
  const auto given_tier = top_level(root, nullptr).get("tier");
  const Tier tier = given_tier ? given_tier->word<Tier>("tier") : Tier::Standard;
  std::vector<CaseEntry> entries;
  if (tier > wanted && root.find("smoke") == nullptr) return entries;
  const auto add = [&](size_t combination, const Choice& choice, const std::string& name) {
    if (name.size() > kMaxNameLength)
      root.fail(fmt::format("a case's name is longer than the limit of {}", kMaxNameLength));
    if (excluded_.matches(choice) || (tier > wanted && !smoke_.matches(choice))) return;
    entries.push_back({name, shared_from_this(), combination});
  };
  if (cover_) {
    for (const Choice* row : covering_rows(wanted == Tier::Full && rows == CoveringRows::OfTheTier)) {
      const std::string name = axes_.name_of(stem_, *row);
      if (name.starts_with(prefix)) add(number_of_row(*row), *row, name);
    }
  } else {
    axes_.expand(stem_, prefix, add);
  }
  if (entries.empty() && tier <= wanted && stem_.starts_with(prefix)) root.fail("\"exclude\" leaves no case");
  return entries;
}

Case CaseFile::load(size_t combination) const {
  const Scope scope = scope_of(combination);
  const Object top = top_level(document_.root(), &scope);

  Case test{.name = stem_, .rules = rules(combination)};
  for (const AxisPick& pick : axis_values(combination)) test.name += "." + pick.label;
  Problems problems;
  problems.attempt([&] { read_setup(top, test); });
  problems.attempt([&] { why_wide(combination); });
  problems.attempt([&] {
    for (const Value& extension : list_of("extensions", scope))
      test.extensions.push_back(extension.word<Extension>("extension"));
    for (const Value& extension : list_of("impliedExtensions", scope))
      test.implied_extensions.push_back(extension.word<Extension>("extension"));
  });
  problems.attempt([&] { test.page = read_page(top, test.size, texels_); });

  const Value steps = top.require("steps");
  if (!steps.is(Kind::List)) steps.fail_expecting("a list of steps");
  for (const Value& step : list_of("steps", scope)) {
    if (problems.all().size() >= kMostProblemsPerCase || scope.budget.is_exceeded()) break;
    problems.attempt([&] { test.steps.push_back(read_step(step, {test.size, texels_})); });
  }
  problems.raise();
  if (std::ranges::none_of(test.steps,
                           [](const Step& step) { return std::holds_alternative<Check>(step); })) {
    steps.fail("a case needs at least one check");
  }
  return test;
}

std::vector<Value> CaseFile::list_of(std::string_view key, const Scope& scope) const {
  const JsonNode* node = document_.root().find(key);
  return node == nullptr ? std::vector<Value>() : Value(*node, &scope).flattened(kMaxSteps);
}

std::vector<std::string> CaseFile::rules(size_t combination) const {
  const Scope scope = scope_of(combination);
  std::vector<std::string> ids;
  for (const Value& rule : list_of("rules", scope)) ids.push_back(rule.text());
  return ids;
}

std::string CaseFile::why_wide(size_t combination) const {
  const Scope scope = scope_of(combination);
  const auto reason = top_level(document_.root(), &scope).get("whyWide");
  return reason ? reason->text() : "";
}

std::vector<AxisPick> CaseFile::axis_values(size_t combination) const {
  const Choice choice = choice_of(combination);
  std::vector<AxisPick> values;
  for (size_t i = 0; i < choice.size(); ++i) {
    const Axis& axis = axes_.all()[i];
    values.push_back({axis.name, axis.values[choice[i]].label, axis.values.size()});
  }
  return values;
}

std::string CaseFile::place_of_step(size_t combination, size_t step) const {
  return list_of("steps", scope_of(combination)).at(step).node().place();
}

std::string CaseFile::place_of_rule(size_t combination, size_t rule) const {
  return list_of("rules", scope_of(combination)).at(rule).node().place();
}

Case parse_case(std::string_view text, const std::string& name) { return CaseFile(text, name, name).load(0); }

}  // namespace alphacts
