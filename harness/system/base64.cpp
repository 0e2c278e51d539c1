#include "harness/system/base64.h"

#include <absl/strings/escaping.h>

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace alphacts {

std::string to_base64(std::span<const uint8_t> bytes) {
  return absl::Base64Escape({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

std::vector<uint8_t> from_base64(std::string_view text) {
  // Case files may have any amount of padding, and a last digit that completes no byte. Abseil refuses both.
  std::string digits(text);
  std::erase_if(digits, [](char c) { return c == '=' || c == '\n' || c == '\r'; });
  const bool spare_digit = digits.size() % 4 == 1;
  if (spare_digit) digits += 'A';
  std::string bytes;
  if (!absl::Base64Unescape(digits, &bytes)) throw std::invalid_argument("not base64");
  if (spare_digit && !bytes.empty()) bytes.pop_back();
  return {bytes.begin(), bytes.end()};
}

}  // namespace alphacts
