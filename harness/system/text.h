// Small operations on text. None depends on the locale.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace alphacts {

std::string to_lower(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);
std::string_view first_line(std::string_view text);

// Whether a space-separated list, such as a GL extension string, holds `word`.
bool has_word(std::string_view list, std::string_view word);

// The candidate with the smallest edit distance from `word`, ignoring case. `candidates` must not be empty.
std::string_view nearest_word(std::string_view word, const std::vector<std::string_view>& candidates);
// Whether changing at most a third of the letters, or two, makes one word of the other. Case does not count.
bool could_be_typo_of(std::string_view word, std::string_view other);

// One word of a POSIX shell command.
std::string shell_quote(std::string_view word);

// FNV-1a: the same on every machine and in every release.
uint64_t stable_hash(std::string_view text);

inline std::string_view as_text(std::span<const uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline std::span<const uint8_t> as_bytes(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

}  // namespace alphacts
