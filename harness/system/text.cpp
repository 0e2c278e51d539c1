#include "harness/system/text.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

namespace alphacts {
namespace {

// Depending on how Abseil was built, this is std::string_view or a class of its own.
absl::string_view to_absl(std::string_view text) { return {text.data(), text.size()}; }

std::string_view from_absl(absl::string_view text) { return {text.data(), text.size()}; }

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string to_lower(std::string_view text) { return absl::AsciiStrToLower(to_absl(text)); }

std::string_view trim(std::string_view text) { return from_absl(absl::StripAsciiWhitespace(to_absl(text))); }

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  // Abseil would give no part at all for a view of nothing.
  for (const absl::string_view part : absl::StrSplit(text.empty() ? "" : to_absl(text), separator))
    parts.push_back(from_absl(part));
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  return absl::StrJoin(parts, to_absl(separator));
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return text;
  return absl::StrReplaceAll(text, {{to_absl(from), to_absl(to)}});
}

std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

bool has_word(std::string_view list, std::string_view word) {
  const auto words = split(list, ' ');
  return std::ranges::find(words, word) != words.end();
}

std::string_view nearest_word(std::string_view word, const std::vector<std::string_view>& candidates) {
  const std::string wanted = to_lower(word.substr(0, 200));
  return std::ranges::min(candidates, {},
                          [&](std::string_view other) { return edit_distance(wanted, to_lower(other)); });
}

bool could_be_typo_of(std::string_view word, std::string_view other) {
  return edit_distance(to_lower(word.substr(0, 200)), to_lower(other)) <=
         std::max<size_t>(2, other.size() / 4);
}

std::string shell_quote(std::string_view word) {
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || std::string_view("+/_-.,:=@").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  return "'" + replace_all(std::string(word), "'", "'\\''") + "'";
}

uint64_t stable_hash(std::string_view text) {
  uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : text) hash = (hash ^ static_cast<uint8_t>(byte)) * 0x100000001B3;
  return hash;
}

}  // namespace alphacts
