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

// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and turns CRLF and CR into LF.
// Throws InputError, naming `file`, line and column, for any other encoding. Where only ASCII has a meaning,
// the bytes of a legacy code page can be kept as they are instead.
enum class LegacyBytes : uint8_t { Refuse, Keep };
std::string decode_text(std::string_view bytes, const std::string& file,
                        LegacyBytes legacy = LegacyBytes::Refuse);

// Replaces control characters but tab and newline, and whatever is not UTF-8, so that text from a driver or
// a case file is safe for a terminal and legal in XML.
std::string printable(std::string_view text);

// "line:column" of a byte offset, both from 1. Columns count characters.
std::string place_in(std::string_view text, size_t offset);

}  // namespace alphacts
