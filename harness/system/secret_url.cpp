#include "harness/system/secret_url.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "harness/system/base64.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr std::string_view kHidden = "...";
constexpr size_t kNone = std::string_view::npos;

struct UrlParts {
  std::string_view scheme;  // With its "://".
  std::string_view credentials;
  std::string_view host;
  std::string_view path;
  std::string_view query;
};

// A password may hold any delimiter, because people forget to encode it. So the host follows the last "@". If
// that one could as well be part of a token, nothing is taken for the host.
UrlParts parts_of(std::string_view url) {
  UrlParts parts;
  const size_t scheme_end = url.find_first_not_of("abcdefghijklmnopqrstuvwxyzHTPS");
  if (scheme_end != kNone && url.substr(scheme_end).starts_with("://"))
    parts.scheme = url.substr(0, scheme_end + 3);
  url.remove_prefix(parts.scheme.size());
  if (const size_t at = url.rfind('@'); at != kNone) {
    if (url.find_first_of("/?#") < at) return {.scheme = parts.scheme, .credentials = url};
    parts.credentials = url.substr(0, at);
    url.remove_prefix(at + 1);
  }
  const size_t query = std::min(url.find_first_of("?#"), url.size());
  const size_t path = std::min(url.find('/'), query);
  parts.host = url.substr(0, path);
  parts.path = url.substr(path, query - path);
  parts.query = url.substr(query);
  return parts;
}

bool is_customary(std::string_view segment) {
  return segment.empty() || has_word("wd hub webdriver session", segment);
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    unsigned byte = 0;
    const bool is_escape = text[i] == '%' && i + 2 < text.size() &&
                           std::from_chars(&text[i + 1], &text[i + 2] + 1, byte, 16).ptr == &text[i + 2] + 1;
    decoded += is_escape ? static_cast<char>(byte) : text[i];
    if (is_escape) i += 2;
  }
  return decoded;
}

// The longest come first, so that removing one cannot break up another.
std::vector<std::string> secrets_in(const UrlParts& parts) {
  constexpr size_t kShortestSecret = 3;  // Anything shorter occurs in any text.
  const std::string login = percent_decoded(parts.credentials);
  std::vector<std::string> secrets{to_base64({reinterpret_cast<const uint8_t*>(login.data()), login.size()})};
  for (const std::string_view part : {parts.credentials, parts.path, parts.query}) {
    const std::vector<std::string> pieces = absl::StrSplit(std::string(part), absl::ByAnyChar(":@/?#&="));
    for (const std::string& piece : pieces) {
      if (!is_customary(piece)) secrets.insert(secrets.end(), {piece, percent_decoded(piece)});
    }
  }
  std::erase_if(secrets, [](const std::string& secret) { return secret.size() < kShortestSecret; });
  std::ranges::sort(secrets, std::greater(), &std::string::size);
  return secrets;
}

}  // namespace

std::string without_secrets(std::string_view url) {
  const UrlParts parts = parts_of(url);
  if (parts.host.empty()) return url.empty() ? "" : std::string(parts.scheme).append(kHidden);
  std::vector<std::string> segments;
  for (const std::string_view segment : split(parts.path, '/'))
    segments.emplace_back(is_customary(segment) ? segment : kHidden);
  return std::string(parts.scheme).append(parts.host) + join(segments, "/");
}

std::string without_secrets_of(std::string_view url, std::string text) {
  for (const std::string& secret : secrets_in(parts_of(url)))
    text = replace_all(std::move(text), secret, kHidden);
  return text;
}

std::string with_path(std::string_view url, std::string_view path) {
  const size_t query = std::min(url.find('?'), url.size());
  std::string_view before = url.substr(0, query);
  while (before.ends_with('/')) before.remove_suffix(1);
  return std::string(before).append(path).append(url.substr(query));
}

}  // namespace alphacts
