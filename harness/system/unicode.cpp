#include "harness/system/unicode.h"

#include <fmt/core.h>
#include <iconv.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <vector>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr std::string_view kByteOrderMark = "\uFEFF";

constexpr char32_t kReplacementCharacter = 0xFFFD;
constexpr size_t kLongestUtf8Character = 4;

[[noreturn]] void refuse_encoding(const std::string& file, std::string_view text, size_t offset) {
  throw InputError(
      fmt::format("{}:{}: this is not UTF-8 text, or UTF-16 with a byte-order mark; save the file as UTF-8",
                  file, place_in(text, offset)));
}

std::string utf16_to_utf8(std::string_view bytes, const std::string& file) {
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", "UTF-16"), iconv_close);
  std::string text(2 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  size_t unread = bytes.size();
  size_t room = text.size();
  iconv(converter.get(), &in, &unread, &out, &room);
  text.resize(text.size() - room);
  if (unread > 0) refuse_encoding(file, text, text.size());
  return text;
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

std::string normalize_text(std::string_view bytes, const std::string& file) {
  const bool is_utf16 = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  std::string text = is_utf16 ? utf16_to_utf8(bytes, file) : std::string(bytes);
  text = replace_all(replace_all(std::move(text), "\r\n", "\n"), "\r", "\n");
  if (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  // Files that were joined with `cat` have a byte-order mark at the start of each.
  text = replace_all(std::move(text), "\n" + std::string(kByteOrderMark), "\n");
  if (const size_t nul = text.find('\0'); nul != std::string::npos) refuse_encoding(file, text, nul);
  return text;
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  std::string text = normalize_text(bytes, file);
  const auto invalid = utf8::find_invalid(text.begin(), text.end());
  if (invalid != text.end()) refuse_encoding(file, text, invalid - text.begin());
  return text;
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
