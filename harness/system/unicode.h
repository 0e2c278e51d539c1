// Text as editors save it, turned into UTF-8.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace alphacts {

// Takes one character off the front of `text`, which must not be empty. For a byte that is not UTF-8 it takes
// that byte and returns nothing.
std::optional<char32_t> take_character(std::string_view& text);

// Converts UTF-16 that has a byte-order mark, drops UTF-8's mark, and turns CRLF and CR into LF. Other bytes
// stay as they are, which suits files in which only ASCII has a meaning. Throws InputError, naming `file`,
// line and column, for a NUL or broken UTF-16.
std::string normalize_text(std::string_view bytes, const std::string& file);

// The same, but it also refuses what is not UTF-8.
std::string decode_text(std::string_view bytes, const std::string& file);

// Replaces control characters but tab and newline, and whatever is not UTF-8, so that text from a driver or
// a case file is safe for a terminal and legal in XML.
std::string printable(std::string_view text);

// "line:column" of a byte offset, both from 1. Columns count characters.
std::string place_in(std::string_view text, size_t offset);

}  // namespace alphacts
