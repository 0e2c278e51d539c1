// One case file: which cases it expands to, and each of them on demand.
#pragma once

#include "harness/case/axes/covering_array.h"
#include "harness/case/read/texel_reader.h"
#include "reference/webgl/case.h"

namespace alphacts {

// Each tier includes the ones before it.
enum class Tier : uint32_t { Smoke, Standard, Full };

template <>
std::span<const Named<Tier>> all_named();

// The rows that the full tier adds to a covering array take seconds to choose.
enum class CoveringRows : uint8_t { OfTheTier, OnlyBase };

class CaseFile;

// A case that has been named but not read yet.
struct CaseEntry {
  std::string name;
  std::shared_ptr<const CaseFile> file;
  size_t combination = 0;
};

// Everything here throws InputError.
class CaseFile : public std::enable_shared_from_this<CaseFile> {
 public:
  // `stem` starts the name of each of its cases.
  static std::shared_ptr<const CaseFile> open(const Path& path, std::string stem,
                                              const AllowedFolders& allowed);
  // For text that is in no file. `path` is what messages call it, and where its PNGs are looked for.
  CaseFile(std::string_view bytes, const Path& path, std::string stem, const AllowedFolders& allowed = {});

  const std::string& path() const { return document_.file(); }
  const std::string& stem() const { return stem_; }
  // Changes when the file does, or an axis file or PNG that it names.
  uint64_t fingerprint() const;

  const std::vector<Axis>& axes() const { return axes_.all(); }
  // Absent if every combination is a case.
  const std::optional<CoverPlan>& cover() const { return cover_; }
  // For a file with "cover": the array's rows, and those that the full tier adds.
  std::vector<const Choice*> covering_rows(bool with_higher_rows) const;
  Choice choice_of(size_t combination) const;

  // The cases of a tier whose names start with `prefix`. Those of a covering array come in the order of its
  // rows.
  std::vector<CaseEntry> entries(std::string_view prefix = {}, Tier wanted = Tier::Full,
                                 CoveringRows rows = CoveringRows::OfTheTier) const;
  // For a file with "cover": any legal combination, whether or not the array has it.
  std::optional<CaseEntry> combination_named(const std::string& name) const;
  Case load(size_t combination) const;

  // These are cheaper than load().
  std::vector<std::string> rules(size_t combination) const;
  // The author's reason for wide ranges. Empty if there is none.
  std::string why_wide(size_t combination) const;
  std::vector<AxisPick> axis_values(size_t combination) const;

  // "file:line:column" of a step, or of an entry of "rules".
  std::string place_of_step(size_t combination, size_t step) const;
  std::string place_of_rule(size_t combination, size_t rule) const;

 private:
  Scope scope_of(size_t combination) const { return {axes_.all(), choice_of(combination)}; }

  size_t number_of_row(const Choice& row) const;
  std::vector<Value> list_of(std::string_view key, const Scope& scope) const;

  JsonDocument document_;
  std::string stem_;
  mutable std::optional<uint64_t> fingerprint_;
  Axes axes_;
  ChoiceFilter excluded_;
  ChoiceFilter smoke_;
  std::optional<CoverPlan> cover_;
  // These are built when they are first needed.
  mutable std::optional<Rows> base_rows_;
  mutable std::optional<Rows> higher_rows_;
  // A covered file has too many combinations to number them all, so only those that were handed out have one.
  mutable std::vector<Choice> numbered_rows_;
  mutable TexelReader texels_;
};

// The one case of a text without axes, such as case_file_text() writes.
Case parse_case(std::string_view text, const std::string& name);

}  // namespace alphacts
