#include "suite/gate/list_file.h"

#include <fmt/core.h>
#include <re2/re2.h>

#include "harness/system/errors.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/gate/baseline.h"

namespace alphacts {
namespace {

constexpr size_t kMaxLines = 1'000'000;
constexpr size_t kMaxPatterns = 20'000;
constexpr size_t kMaxListFiles = 100;
constexpr std::string_view kSeparators = ",;\t";

// Spreadsheets and word processors put in no-break spaces.
std::string plain_spaces(std::string_view text) { return replace_all(std::string(text), "\xC2\xA0", " "); }

std::string unquoted(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return std::string(cell);
  return replace_all(std::string(trim(cell.substr(1, cell.size() - 2))), "\"\"", "\"");
}

std::shared_ptr<const RE2> compile(const std::string& pattern, const std::string& place) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(kMebibyte);
  auto expression = std::make_shared<const RE2>(pattern, options);
  if (!expression->ok())
    throw InputError(fmt::format("{}: not a regular expression: {}", place, expression->error()));
  return expression;
}

}  // namespace

std::vector<ListLine> split_list(std::string_view bytes, const std::string& file) {
  const std::string text = decode_text(bytes, file, LegacyBytes::Keep);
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

void PatternList::add_file(const Path& file) { add_text(read_file(file, kMaxListBytes), file); }

void PatternList::add_text(std::string_view bytes, const Path& file) {
  if (++files_ > kMaxListFiles)
    throw InputError(file.string() + ": the lists include each other, or more than 100 files");
  Problems problems;
  for (const ListLine& line : split_list(bytes, file)) {
    const std::vector<std::string> cells = cells_of(line.text);
    if (cells.empty()) continue;
    // A comma can be part of an expression, so only a line that is one cell loses its separators and quotes.
    const std::string pattern = cells.size() == 1 ? cells[0] : std::string(trim(line.text));
    if (patterns_.size() == kMaxPatterns)
      throw InputError(fmt::format("{}: more than the limit of {} patterns", line.place, kMaxPatterns));
    problems.attempt([&] {
      if (cells.size() > 1 && parse_status(cells[1])) {
        throw InputError(line.place + ": this is a baseline row; a skips or flakes list takes only the name");
      }
      pattern.ends_with(".txt") ? add_file(file.parent_path() / pattern)
                                : patterns_.push_back({line.place, compile(pattern, line.place)});
    });
  }
  problems.raise();
}

const std::string* PatternList::match(const std::string& name) const {
  const auto found = std::ranges::find_if(
      patterns_, [&](const Pattern& pattern) { return RE2::PartialMatch(name, *pattern.expression); });
  return found == patterns_.end() ? nullptr : &found->place;
}

bool regex_finds(const std::string& pattern, const std::string& text, const std::string& origin) {
  return RE2::PartialMatch(text, *compile(pattern, origin));
}

}  // namespace alphacts
