#include "suite/gate/baseline.h"

#include <fmt/core.h>
#include <re2/re2.h>

#include "harness/system/errors.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"
#include "harness/target/features.h"

namespace alphacts {
namespace {

constexpr int kBaselineFormat = 2;

std::string status_and_signature(const Baseline::Row& row, char separator) {
  return std::string(name_of(row.status)) + (row.signature ? separator + row.signature->text() : "");
}

// Only the status and the signature are replaced, so that notes in further cells survive.
std::string rewritten_row(std::string text, const std::string& name, const Baseline::Row& row) {
  // What separates the name from the status, the status, and any signature, each perhaps in quotes.
  static const RE2 kCells(R"(([,;\t])[\s\xA0\xC2,;]*("?[\w()]+"?(?:[\s,;]+"?failure=[^,;\t]*)?))",
                          RE2::Latin1);
  re2::StringPiece separator;
  re2::StringPiece old_cells;
  if (!RE2::PartialMatch(text, kCells, &separator, &old_cells))
    return name + "," + status_and_signature(row, ',');
  return text.replace(old_cells.data() - text.data(), old_cells.size(),
                      status_and_signature(row, separator[0]));
}

}  // namespace

Baseline::Baseline(std::string_view bytes, const std::string& file) : lines_(split_list(bytes, file)) {
  if (bytes.find('\r') != std::string_view::npos) newline_ = "\r\n";
  Problems problems;
  for (size_t line = 0; line < lines_.size(); ++line) {
    const std::vector<std::string> cells = cells_of(lines_[line].text);
    problems.attempt([&] { cells.empty() ? read_comment(lines_[line]) : read_row(line, cells); });
  }
  problems.raise();
}

// The patterns are not anchored, because a spreadsheet puts quotes and separators around a comment.
void Baseline::read_comment(const ListLine& line) {
  static const RE2 kFormat(R"(# alphacts format: (\d+))");
  static const RE2 kLack(R"(# alphacts lacks: (\w+))");
  static const RE2 kFlakes(R"(# alphacts flakes: (\S*[^\s",;]))");
  static const RE2 kRecordedOn("# recorded on: ([^;]+); ");
  if (RE2::PartialMatch(line.text, kFormat, &format_) && format_ > kBaselineFormat) {
    throw InputError(fmt::format("{}: format {} is newer than this alphacts, which reads up to {}",
                                 line.place, format_, kBaselineFormat));
  }
  if (std::string feature; RE2::PartialMatch(line.text, kLack, &feature)) {
    require_feature_name(feature, line.place);
    lacks_.insert(feature);
  }
  if (std::string pattern; RE2::PartialMatch(line.text, kFlakes, &pattern))
    flakes_.push_back({line.place, pattern});
  RE2::PartialMatch(line.text, kRecordedOn, &renderer_);
}

void Baseline::read_row(size_t line, const std::vector<std::string>& cells) {
  const auto refuse = [&](const std::string& cause) { return InputError(lines_[line].place + ": " + cause); };
  if (cells.size() < 2) throw refuse("the status is missing; a row is name,Status");
  const std::optional<Status> status = parse_status(cells[1]);
  if (!status) {
    const std::string heading = to_lower(cells[1]);
    if (entries_.empty() && (heading == "status" || heading == "result")) return;
    std::vector<std::string_view> names;
    for (const auto& entry : all_named<Status>()) names.push_back(entry.name);
    throw refuse(
        fmt::format("unknown status \"{}\"; did you mean \"{}\"?", cells[1], nearest_word(cells[1], names)));
  }
  Row row{*status};
  if (const std::string third = cells.size() > 2 ? to_lower(cells[2]) : "";
      third.starts_with(kSignatureStart)) {
    row.signature = parse_signature(third);
    if (!row.signature)
      throw refuse(R"(expected a failure such as "failure=range steps=7+11 values=5d1c09aa", or its start)");
  }
  const auto [entry, added] = entries_.emplace(to_lower(cells[0]), Entry{row, line});
  if (!added) throw refuse(fmt::format("{} is listed on line {} already", cells[0], entry->second.line + 1));
}

std::string Baseline::updated(const Changes& changes, const std::set<std::string>& lacks) const {
  std::vector<std::optional<std::string>> lines;
  lines.reserve(lines_.size());
  for (const ListLine& line : lines_) lines.emplace_back(line.text);
  for (const auto& [name, row] : changes) {
    const auto known = entries_.find(name);
    std::optional<std::string>& line =
        known != entries_.end() ? lines[known->second.line] : lines.emplace_back();
    line = row ? std::optional(rewritten_row(line.value_or(""), name, *row)) : std::nullopt;
  }
  for (const std::string& feature : lacks) {
    if (!lacks_.contains(feature)) lines.emplace_back("# alphacts lacks: " + feature);
  }
  if (format_ < kBaselineFormat) lines.emplace_back(fmt::format("# alphacts format: {}", kBaselineFormat));
  std::string text;
  for (const auto& line : lines) {
    if (line) text += *line + newline_;
  }
  return text;
}

}  // namespace alphacts
