#include "suite/gate/pattern_list.h"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "harness/system/errors.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"
#include "suite/gate/list_file.h"

namespace alphacts {
namespace {

constexpr size_t kMaxPatterns = 20'000;
constexpr size_t kMaxListFiles = 100;

// deqp-runner's expressions are Rust's. Where RE2 has another spelling, this gives that. Where RE2 would
// accept the text and match other names, it throws.
std::string in_re2_syntax(std::string_view pattern, const std::string& place) {
  std::string translated;
  bool in_class = false;
  while (!pattern.empty()) {
    size_t length = pattern.front() == '\\' ? 2 : 1;
    std::string_view piece = pattern.substr(0, length);
    if (in_class && (pattern.starts_with("&&") || pattern.starts_with("~~") || pattern.starts_with("--"))) {
      throw InputError(fmt::format("{}: {} in a character class is not supported; list the characters", place,
                                   pattern.substr(0, 2)));
    }
    if (in_class && pattern.starts_with("[:") && pattern.find(":]") != std::string_view::npos) {
      length = pattern.find(":]") + 2;
      piece = pattern.substr(0, length);
    }
    if (!in_class && (piece == "\\<" || piece == "\\>")) piece = "\\b";
    if (!in_class && pattern.starts_with("(?<")) {
      length = 3;
      piece = "(?P<";
    }
    if (!in_class && piece == "*") length = pattern.find_first_not_of('*');
    in_class = piece == "[" || (in_class && piece != "]");
    translated += piece;
    pattern.remove_prefix(std::min(length, pattern.size()));
  }
  return translated;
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

void PatternList::add_file(const Path& file) { add_text(read_file(file, kMaxListBytes), file); }

void PatternList::add_text(std::string_view bytes, const Path& file) {
  files_.push_back(file);
  if (files_.size() > kMaxListFiles) {
    throw InputError(
        fmt::format("{}: the lists include each other, or more than {} files", file.string(), kMaxListFiles));
  }
  Problems problems;
  for (const ListLine& line : split_list(bytes, file)) {
    const std::vector<std::string> cells = cells_of(line.text);
    if (cells.empty()) continue;
    // A comma can be part of a regular expression, so a line with several cells is used whole. A line with
    // one cell is stripped of the separators and quotes that a spreadsheet adds.
    const std::string pattern = cells.size() == 1 ? cells[0] : std::string(trim(line.text));
    if (patterns_.size() == kMaxPatterns) {
      throw InputError(fmt::format("{}: more than the limit of {} patterns", line.place, kMaxPatterns));
    }
    problems.attempt([&] {
      if (cells.size() > 1 && parse_status(cells[1])) {
        throw InputError(line.place + ": this is a baseline row; a skips or flakes list takes only the name");
      }
      add_pattern(pattern, line.place, file.parent_path());
    });
  }
  problems.raise();
}

void PatternList::add_pattern(const std::string& pattern, const std::string& place, const Path& folder) {
  if (pattern.ends_with(".txt")) return add_file(folder / pattern);
  patterns_.push_back({place, compile(in_re2_syntax(pattern, place), place)});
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
