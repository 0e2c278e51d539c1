#include "suite/select/selection.h"

#include <fmt/core.h>
#include <fnmatch.h>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr const char* kWildcards = "*?[\\";
// Past this many, the rest of a file's cases are likely to repeat the same problems.
constexpr int kMostBadCasesPerFile = 200;

std::string literal_start(const std::string& filter) {
  return filter.substr(0, filter.find_first_of(kWildcards));
}

bool is_exact(const std::string& filter) { return filter.find_first_of(kWildcards) == std::string::npos; }

std::vector<CaseEntry> matching(const Library& library, const std::vector<std::string>& filters, Tier tier,
                                Problems& problems, CoveringRows rows = CoveringRows::OfTheTier) {
  std::vector<NameStart> starts(filters.empty() ? 1 : 0);
  for (const std::string& filter : filters) starts.push_back({literal_start(filter), is_exact(filter)});
  std::vector<CaseEntry> entries = library.entries(starts, tier, problems, rows);
  if (filters.empty()) return entries;
  // Other runners pass hundreds of exact names, which are looked up instead of matched one by one.
  const std::set<std::string> names(filters.begin(), filters.end());
  std::vector<std::string> globs = filters;
  std::erase_if(globs, is_exact);
  std::erase_if(entries, [&](const CaseEntry& entry) {
    return !names.contains(entry.name) && (globs.empty() || !matches_any(globs, entry.name));
  });
  return entries;
}

std::string why_empty(const Library& library, const std::vector<std::string>& filters, Tier tier) {
  Problems ignored;
  if (!matching(library, filters, Tier::Full, ignored, CoveringRows::OnlyBase).empty())
    return fmt::format("{} matches no case in the {} tier; --tier full has some",
                       filters.empty() ? "the selection" : join(filters, " or "), name_of(tier));
  const std::vector<CaseEntry> all = matching(library, {}, Tier::Standard, ignored);
  if (all.empty() || filters.empty()) return "no case is selected: there are no case files";
  // To suggest a similar filter, cut each name to as many dot-separated parts as the filter has before its
  // first wildcard.
  const std::string wanted = literal_start(filters.front());
  const size_t parts = std::ranges::count(wanted, '.') + (wanted.ends_with('.') ? 0 : 1);
  std::set<std::string> choices;
  for (const CaseEntry& entry : all) {
    size_t end = 0;
    for (size_t part = 0; part < parts && end != std::string::npos; ++part)
      end = entry.name.find('.', end + 1);
    choices.insert(end == std::string::npos ? entry.name : entry.name.substr(0, end) + ".*");
  }
  return fmt::format("no case matches {}; did you mean {}?", join(filters, " or "),
                     shell_quote(nearest_word(wanted, {choices.begin(), choices.end()})));
}

void require_known_rules(const CaseEntry& entry, const Case& test, const RuleCatalogue& rules) {
  for (size_t i = 0; i < test.rules.size(); ++i) {
    if (rules.find(test.rules[i]) != nullptr) continue;
    throw InputError(fmt::format("{}: unknown rule \"{}\"; did you mean \"{}\"?",
                                 entry.file->place_of_rule(entry.combination, i), test.rules[i],
                                 rules.nearest(test.rules[i])));
  }
}

}  // namespace

AllowedFolders folders_allowed_into(const std::string& output,
                                    const std::vector<std::string>& allowed_folders) {
  if (output.empty()) return {};
  return std::vector<Path>(allowed_folders.begin(), allowed_folders.end());
}

bool matches_any(const std::vector<std::string>& filters, const std::string& name) {
  return filters.empty() || std::ranges::any_of(filters, [&](const std::string& filter) {
           return fnmatch(filter.c_str(), name.c_str(), 0) == 0;
         });
}

bool matches_some_case(const std::string& filter, const std::vector<CaseEntry>& sorted) {
  if (is_exact(filter)) return std::ranges::binary_search(sorted, filter, {}, &CaseEntry::name);
  const std::vector<std::string> only{filter};
  return std::ranges::any_of(sorted, [&](const CaseEntry& entry) { return matches_any(only, entry.name); });
}

Prediction predict_entry(const CaseEntry& entry, const Case& test) {
  try {
    return predict(test);
  } catch (const InvalidCase& invalid) {
    const std::string which = entry.name == entry.file->stem() ? "" : fmt::format(" (in {})", entry.name);
    throw InputError(fmt::format("{}: {}{}", entry.file->place_of_step(entry.combination, invalid.step),
                                 invalid.what(), which));
  }
}

void validate(const std::vector<CaseEntry>& entries, const RuleCatalogue* rules, Problems& problems) {
  std::map<const CaseFile*, int> bad_cases;
  for (const CaseEntry& entry : entries) {
    int& bad = bad_cases[entry.file.get()];
    if (bad >= kMostBadCasesPerFile) continue;
    const bool valid = problems.attempt([&] {
      const Case test = entry.file->load(entry.combination);
      predict_entry(entry, test);
      if (rules != nullptr) require_known_rules(entry, test, *rules);
    });
    if (!valid) ++bad;
  }
}

Selection select_cases(const Library& library, const SelectionOptions& options) {
  const bool by_name =
      library.lists_files() || (!options.filters.empty() && std::ranges::all_of(options.filters, is_exact));
  const Tier tier = options.tier.value_or(by_name ? Tier::Full : Tier::Standard);
  Problems problems;
  std::vector<CaseEntry> all = matching(library, options.filters, tier, problems);
  if (!library.is_shipped()) validate(all, nullptr, problems);
  problems.raise();
  if (all.empty()) throw InputError(why_empty(library, options.filters, tier));

  for (const std::string& filter : options.filters) {
    if (!matches_some_case(filter, all)) throw InputError(why_empty(library, {filter}, tier));
  }

  // Assigning the sorted names round-robin gives every shard an equal part of every file.
  Selection selection{.total = all.size(), .tier = tier};
  uint64_t digest = 0;
  for (size_t i = 0; i < all.size(); ++i) {
    digest = digest * 31 + (stable_hash(all[i].name) ^ all[i].file->fingerprint());
    if (static_cast<int>(i % options.shard.count) + 1 == options.shard.index)
      selection.cases.push_back(std::move(all[i]));
  }
  if (selection.cases.empty()) {
    throw InputError(fmt::format("shard {}/{} is empty: there are only {} cases", options.shard.index,
                                 options.shard.count, all.size()));
  }
  selection.digest = fmt::format("{:016x}", digest);
  return selection;
}

std::vector<CaseEntry> cases_named_by(const std::string& name_or_file,
                                      const std::vector<std::string>& filters,
                                      const AllowedFolders& also_allowed) {
  std::error_code ignored;
  const bool is_path = std::filesystem::exists(name_or_file, ignored) || name_or_file.ends_with(".json");
  SelectionOptions options{.tier = Tier::Full, .filters = filters};
  if (is_path) {
    options.paths = {name_or_file};
  } else {
    options.filters = {name_or_file};
  }
  return select_cases(Library(options.paths, also_allowed), options).cases;
}

}  // namespace alphacts
