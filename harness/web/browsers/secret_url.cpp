#include "harness/web/browsers/secret_url.h"

#include <absl/strings/str_split.h>
#include <curl/curl.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "harness/system/base64.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr std::string_view kHidden = "...";

struct UrlParts {
  std::string origin;  // The scheme, host and port. Empty if the host is not certain.
  std::string credentials;
  std::string path;
  std::string query;
};

// People forget to encode a delimiter in a password. What then seems to be the host is a part of the secret,
// so a URL that does not parse, or has an "@" after its host, is taken for a secret as a whole.
UrlParts parts_of(std::string_view url) {
  const std::unique_ptr<CURLU, void (*)(CURLU*)> parsed(curl_url(), curl_url_cleanup);
  const auto part = [&](CURLUPart which, const char* before = "") {
    char* text = nullptr;
    curl_url_get(parsed.get(), which, &text, 0);
    const std::unique_ptr<char, void (*)(void*)> owned(text, curl_free);
    return text != nullptr ? before + std::string(text) : std::string();
  };
  const bool parses =
      curl_url_set(parsed.get(), CURLUPART_URL, std::string(url).c_str(), CURLU_GUESS_SCHEME) == CURLUE_OK;
  UrlParts parts{part(CURLUPART_SCHEME) + part(CURLUPART_HOST, "://") + part(CURLUPART_PORT, ":"),
                 part(CURLUPART_USER) + part(CURLUPART_PASSWORD, ":"), part(CURLUPART_PATH),
                 part(CURLUPART_QUERY, "?") + part(CURLUPART_FRAGMENT, "#")};
  if (parses && (parts.path + parts.query).find('@') == std::string::npos) return parts;
  return {.credentials = std::string(url)};
}

bool is_customary(std::string_view segment) {
  return segment.empty() || has_word("wd hub webdriver session", segment);
}

std::string percent_decoded(const std::string& text) {
  int length = 0;
  const std::unique_ptr<char, void (*)(void*)> decoded(curl_easy_unescape(nullptr, text.c_str(), 0, &length),
                                                       curl_free);
  return {decoded.get(), static_cast<size_t>(length)};
}

// The longest come first, so that removing one cannot break up another.
std::vector<std::string> secrets_in(const UrlParts& parts) {
  constexpr size_t kShortestSecret = 3;  // Anything shorter occurs in any text.
  const std::string login = percent_decoded(parts.credentials);
  std::vector<std::string> secrets{to_base64({reinterpret_cast<const uint8_t*>(login.data()), login.size()})};
  for (const std::string& part : {parts.credentials, parts.path, parts.query}) {
    const std::vector<std::string> pieces = absl::StrSplit(part, absl::ByAnyChar(":@/?#&="));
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
  if (parts.origin.empty()) return std::string(url.empty() ? "" : kHidden);
  std::vector<std::string> segments;
  for (const std::string_view segment : split(parts.path, '/'))
    segments.emplace_back(is_customary(segment) ? segment : kHidden);
  return parts.origin + (parts.path == "/" ? "" : join(segments, "/"));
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
