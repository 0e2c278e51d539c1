#include "harness/system/unicode.h"

#include <fmt/core.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kByteOrderMark = 0xFEFF;

constexpr char32_t kReplacementCharacter = 0xFFFD;
constexpr size_t kLongestUtf8Character = 4;

struct WideEncoding {
  size_t unit_bytes;
  bool big_endian;
};

// UTF-16 or UTF-32, or nothing for UTF-8. Our files start with an ASCII character, so without a byte-order
// mark the zero bytes of that character tell the encoding.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFE\xFF"sv) || bytes[0] == 0) return WideEncoding{2, true};
  if (!bytes.starts_with("\xFF\xFE"sv) && bytes[1] != 0) return {};
  return WideEncoding{bytes.substr(2).starts_with("\0\0"sv) ? 4U : 2U, false};
}

// If the input is invalid, the result ends with a NUL at that point. decode_text then rejects the NUL and
// reports its line and column.
std::string wide_to_utf8(std::string_view bytes, WideEncoding encoding) {
  const size_t width = encoding.unit_bytes;
  std::vector<uint32_t> units(bytes.size() / width);
  for (size_t i = 0; i < units.size() * width; ++i) {
    const size_t significance = encoding.big_endian ? width - 1 - i % width : i % width;
    units[i / width] |= uint32_t{static_cast<uint8_t>(bytes[i])} << (8 * significance);
  }
  std::string text;
  try {
    if (width == 2) {
      utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    } else {
      utf8::utf32to8(units.begin(), units.end(), std::back_inserter(text));
    }
  } catch (const utf8::exception&) {
    return text + '\0';
  }
  return bytes.size() % width == 0 ? text : text + '\0';
}

bool is_printable(char32_t code) {
  if (code == '\n' || code == '\t') return true;
  const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool illegal_in_xml = code == 0xFFFE || code == 0xFFFF;
  return !control && !illegal_in_xml;
}

}  // namespace

std::optional<char32_t> take_character(std::string_view& text) {
  const char* next = text.data();
  const char* limit = next + std::min(text.size(), kLongestUtf8Character);
  const bool ascii = static_cast<uint8_t>(*next) < 0x80;
  if (!ascii && utf8::find_invalid(next, limit) == next) {
    text.remove_prefix(1);
    return {};
  }
  const char32_t code = utf8::unchecked::next(next);
  text.remove_prefix(next - text.data());
  return code;
}

std::string decode_text(std::string_view bytes, const std::string& file, LegacyBytes legacy) {
  std::string converted;
  if (const std::optional<WideEncoding> wide = wide_encoding_of(bytes)) {
    converted = wide_to_utf8(bytes, *wide);
    bytes = converted;
  }
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const char* start = bytes.data();
    const std::optional<char32_t> code = take_character(bytes);
    if (code ? *code == 0 : legacy == LegacyBytes::Refuse) {
      throw InputError(fmt::format("{}:{}: this is not UTF-8 or UTF-16 text; save the file as UTF-8", file,
                                   place_in(text, text.size())));
    }
    // Files that were joined with `cat` have a byte-order mark at the start of each.
    const bool starts_line = text.empty() || text.back() == '\n';
    if (code != kByteOrderMark || !starts_line) text.append(start, bytes.data() - start);
  }
  return replace_all(replace_all(std::move(text), "\r\n", "\n"), "\r", "\n");
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const char* start = text.data();
    const std::optional<char32_t> code = take_character(text);
    if (code && is_printable(*code)) {
      result.append(start, text.data() - start);
    } else {
      utf8::append(kReplacementCharacter, std::back_inserter(result));
    }
  }
  return result;
}

std::string place_in(std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto starts_character = [](char byte) {
    return (byte & 0xC0) != 0x80;
  };  // In UTF-8, 10xxxxxx is a continuation byte.
  return fmt::format("{}:{}", std::ranges::count(before, '\n') + 1,
                     std::ranges::count_if(line, starts_character) + 1);
}

}  // namespace alphacts
