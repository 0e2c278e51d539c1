#include "suite/select/library.h"

#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/own_files.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

namespace fs = std::filesystem;

constexpr const char* kRulesFile = "webgl.rules.json";
constexpr size_t kMaxCasesPerRun = 1'000'000;

bool is_case_file(const Path& path) {
  const std::string name = to_lower(path.filename().string());
  const auto ends_with = [&](const char* ending) { return name.ends_with(ending); };
  return ends_with(".json") && name != "results.json" &&
         std::ranges::none_of(std::array{".axis.json", ".schema.json", ".rules.json"}, ends_with);
}

bool is_bundle(const Path& folder) {
  std::error_code ignored;
  return bears_mark(folder / kConditionsFile, {"\"function\""}) && fs::exists(folder / "case.json", ignored);
}

std::vector<CaseEntry> entries_of(const CaseFile& file, const std::vector<const NameStart*>& starts,
                                  Tier tier, CoveringRows rows) {
  // The file is expanded only once, for the longest start that is common to all.
  std::optional<std::string_view> common;
  std::set<std::string> looked_up;
  for (const NameStart* start : starts) {
    const std::string_view text = start->text;
    if (start->is_whole_name && file.cover() && tier == Tier::Full) {
      looked_up.insert(start->text);
    } else {
      common = text.substr(0, std::ranges::mismatch(text, common.value_or(text)).in1 - text.begin());
    }
  }
  std::vector<CaseEntry> entries = common ? file.entries(*common, tier, rows) : std::vector<CaseEntry>();
  for (const CaseEntry& entry : entries) looked_up.erase(entry.name);
  for (const std::string& name : looked_up) {
    if (std::optional<CaseEntry> entry = file.combination_named(name)) entries.push_back(std::move(*entry));
  }
  return entries;
}

}  // namespace

Path shipped_cases_folder() {
  std::error_code error;
  const Path program_folder = fs::read_symlink("/proc/self/exe", error).parent_path();
  for (const char* relative : {"cases", ALPHACTS_INSTALLED_CASES}) {
    if (fs::exists(program_folder / relative / kRulesFile, error))
      return fs::canonical(program_folder / relative);
  }
  throw InputError(fmt::format("{}: the shipped cases are missing",
                               (program_folder / ALPHACTS_INSTALLED_CASES).lexically_normal().string()));
}

RuleCatalogue shipped_rules() { return RuleCatalogue(shipped_cases_folder() / kRulesFile); }

Library::Library(const std::vector<std::string>& paths, AllowedFolders also_allowed)
    : shipped_(paths.empty()),
      lists_files_(!paths.empty()),
      shipped_folder_(shipped_cases_folder()),
      allowed_(shipped_ ? std::nullopt : std::move(also_allowed)) {
  if (shipped_) add_folder(shipped_folder_);
  if (allowed_) allowed_->push_back(shipped_folder_);
  for (const Path path : paths) {
    std::error_code ignored;
    const bool is_folder = fs::is_directory(path, ignored);
    if (allowed_) allowed_->push_back(is_folder ? path : fs::absolute(path).parent_path());
    if (is_folder) {
      add_folder(path);
      lists_files_ = false;
    } else {
      add_file(path, path.parent_path());
    }
  }
}

void Library::add_folder(const Path& folder) {
  std::set<Path> found;
  try {
    std::set<Path> folders{fs::canonical(folder)};  // Links may lead in a circle.
    for (auto entry =
             fs::recursive_directory_iterator(folder, fs::directory_options::follow_directory_symlink);
         entry != fs::end(entry); ++entry) {
      const bool visited = entry->is_directory() && !folders.insert(fs::canonical(entry->path())).second;
      if (visited || entry->path().filename().string().starts_with('.') ||
          (entry->is_directory() && is_bundle(entry->path()))) {
        entry.disable_recursion_pending();
      } else if (is_case_file(entry->path()) && !entry->is_directory()) {
        found.insert(entry->path());
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError(fmt::format("{}: cannot read: {}", folder.string(), error.code().message()));
  }
  if (is_bundle(folder)) found.erase(folder / kConditionsFile);
  for (const Path& file : found) add_file(file, folder);
}

// A shipped case has the same name however its file is reached.
void Library::add_file(const Path& file, const Path& root) {
  const Path real = shipped_ ? file : real_path(file);
  if (!seen_.insert(real).second) return;
  Path relative = real.lexically_relative(shipped_folder_);
  if (relative.empty() || *relative.begin() == "..")
    relative = root.empty() ? file : file.lexically_relative(root);
  std::string stem = "alpha";
  for (const Path& part : relative.replace_extension()) stem += "." + name_part(part.string());
  files_.push_back({file, stem, nullptr});
}

std::vector<CaseEntry> Library::entries(const std::vector<NameStart>& starts, Tier tier, Problems& problems,
                                        CoveringRows rows) const {
  std::vector<CaseEntry> entries;
  for (const File& file : files_) {
    std::vector<const NameStart*> fitting;
    for (const NameStart& start : starts) {
      if (can_lead_to(file.stem, start.text)) fitting.push_back(&start);
    }
    if (fitting.empty()) continue;
    problems.attempt([&] {
      if (!file.content) file.content = CaseFile::open(file.path, file.stem, allowed_);
      std::ranges::move(entries_of(*file.content, fitting, tier, rows), std::back_inserter(entries));
    });
    if (entries.size() > kMaxCasesPerRun) {
      throw InputError(fmt::format("{}: with this file the run exceeds the limit of {} cases",
                                   file.path.string(), kMaxCasesPerRun));
    }
  }
  std::ranges::sort(entries, {}, &CaseEntry::name);
  for (size_t i = 1; i < entries.size(); ++i) {
    if (entries[i].name != entries[i - 1].name) continue;
    problems.add(fmt::format("{}: two cases have the name {}; the other is in {}", entries[i].file->path(),
                             entries[i].name, entries[i - 1].file->path()));
  }
  return entries;
}

std::string Library::display_path(const CaseFile& file) const {
  return shipped_ ? "cases" + file.path().substr(shipped_folder_.native().size()) : file.path();
}

std::optional<CaseEntry> Library::find(const std::string& name, Tier tier) const {
  Problems ignored;
  const std::vector<CaseEntry> found = entries({{name, true}}, tier, ignored);
  return !found.empty() && found.front().name == name ? std::optional(found.front()) : std::nullopt;
}

}  // namespace alphacts
