#include "suite/gate/list_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"

namespace alphacts {
namespace {

constexpr size_t kMaxLines = 1'000'000;
constexpr std::string_view kSeparators = ",;\t";

// Spreadsheets and word processors put in no-break spaces.
std::string plain_spaces(std::string_view text) { return replace_all(std::string(text), "\xC2\xA0", " "); }

std::string unquoted(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return std::string(cell);
  return replace_all(std::string(trim(cell.substr(1, cell.size() - 2))), "\"\"", "\"");
}

}  // namespace

std::vector<ListLine> split_list(std::string_view bytes, const std::string& file) {
  const std::string text = normalize_text(bytes, file);
  if (static_cast<size_t>(std::ranges::count(text, '\n')) > kMaxLines) {
    throw InputError(fmt::format("{}: more than the limit of {} lines", file, kMaxLines));
  }
  std::vector<ListLine> lines;
  for (const std::string_view line : split(text, '\n'))
    lines.push_back({fmt::format("{}:{}", file, lines.size() + 1), std::string(line)});
  if (lines.back().text.empty()) lines.pop_back();
  return lines;
}

std::vector<std::string> cells_of(std::string_view line) {
  const std::string text = plain_spaces(line);
  std::vector<std::string> cells;
  size_t start = 0;
  bool quoted = false;
  for (size_t i = 0; i <= text.size(); ++i) {
    if (i < text.size() && text[i] == '"') quoted = !quoted;
    if (i < text.size() && (quoted || kSeparators.find(text[i]) == std::string_view::npos)) continue;
    std::string cell = unquoted(std::string_view(text).substr(start, i - start));
    if (!cell.empty()) cells.push_back(std::move(cell));
    start = i + 1;
  }
  const bool comment = !cells.empty() && (cells[0].starts_with('#') || cells[0].starts_with("\"#") ||
                                          cells[0].starts_with("sep="));
  return comment ? std::vector<std::string>() : cells;
}

std::optional<Status> parse_status(std::string_view text) {
  constexpr std::string_view kImprovement = "unexpectedimprovement(";
  std::string word = to_lower(text);
  if (word.starts_with(kImprovement) && word.ends_with(')')) {
    word = word.substr(kImprovement.size(), word.size() - kImprovement.size() - 1);
  }
  if (word == "unexpectedpass") return Status::Pass;  // What older versions of deqp-runner write.
  for (const auto& entry : all_named<Status>()) {
    if (to_lower(entry.name) == word) return entry.value;
  }
  return {};
}

}  // namespace alphacts
