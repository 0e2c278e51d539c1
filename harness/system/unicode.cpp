#include "harness/system/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kByteOrderMark = 0xFEFF;

bool is_character(char32_t code) { return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF); }

void append_utf8(std::string& text, char32_t code) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(trailing == 0 ? code : (0xFF80 >> trailing) | (code >> (6 * trailing)));
  for (int k = trailing - 1; k >= 0; --k) text += static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3F));
}

struct WideEncoding {
  size_t unit_bytes;
  bool big_endian;
};

// Without a mark, the zero bytes of the first character give it away: these files start with ASCII.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFE\xFF"sv) || bytes[0] == 0) return WideEncoding{2, true};
  if (!bytes.starts_with("\xFF\xFE"sv) && bytes[1] != 0) return {};
  return WideEncoding{bytes.substr(2).starts_with("\0\0"sv) ? 4U : 2U, false};
}

std::optional<char32_t> take_unit(std::string_view& bytes, WideEncoding encoding) {
  if (bytes.size() < encoding.unit_bytes) return {};
  char32_t unit = 0;
  for (size_t k = 0; k < encoding.unit_bytes; ++k) {
    unit = unit << 8 | static_cast<uint8_t>(bytes[encoding.big_endian ? k : encoding.unit_bytes - 1 - k]);
  }
  bytes.remove_prefix(encoding.unit_bytes);
  return unit;
}

std::optional<char32_t> take_wide_character(std::string_view& bytes, WideEncoding encoding) {
  std::optional<char32_t> code = take_unit(bytes, encoding);
  if (code && encoding.unit_bytes == 2 && *code >> 10 == 0xD800 >> 10) {
    const char32_t low = take_unit(bytes, encoding).value_or(0);
    if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
  }
  return code && is_character(*code) ? code : std::nullopt;
}

}  // namespace

std::optional<char32_t> take_character(std::string_view& text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const auto trailing = static_cast<size_t>(std::countl_one(lead) - 1);
  if (trailing < 1 || trailing > 3 || text.size() < trailing) return {};
  char32_t code = lead & (0x3F >> trailing);
  for (const char byte : text.substr(0, trailing)) {
    if ((byte & 0xC0) != 0x80) return {};
    code = code << 6 | (byte & 0x3F);
  }
  constexpr char32_t kShortestForm[] = {0, 0x80, 0x800, 0x10000};
  if (code < kShortestForm[trailing] || !is_character(code)) return {};
  text.remove_prefix(trailing);
  return code;
}

std::string decode_text(std::string_view bytes, const std::string& file, LegacyBytes legacy) {
  const std::optional<WideEncoding> wide = wide_encoding_of(bytes);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const char first = bytes[0];
    const std::optional<char32_t> code = wide ? take_wide_character(bytes, *wide) : take_character(bytes);
    if (!code && !wide && legacy == LegacyBytes::Keep) {
      text += first;
      continue;
    }
    if (!code || *code == 0) {
      throw InputError(fmt::format("{}:{}: this is not UTF-8 or UTF-16 text; save the file as UTF-8", file,
                                   place_in(text, text.size())));
    }
    // Files that were joined with `cat` have a mark at the start of each.
    if (*code != kByteOrderMark || (!text.empty() && text.back() != '\n')) append_utf8(text, *code);
  }
  return replace_all(replace_all(std::move(text), "\r\n", "\n"), "\r", "\n");
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t code = take_character(text).value_or(0);
    const bool control = (code < 0x20 && code != '\n' && code != '\t') || (code >= 0x7F && code < 0xA0);
    append_utf8(result, control || code == 0xFFFE || code == 0xFFFF ? 0xFFFD : code);
  }
  return result;
}

std::string place_in(std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return fmt::format("{}:{}", std::ranges::count(before, '\n') + 1,
                     std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; }) + 1);
}

}  // namespace alphacts
