// A URL that may hold a password or a token: before its host, in its path or in its query.
#pragma once

#include <string>
#include <string_view>

namespace alphacts {

// Fit for messages and reports: the scheme, the host and a customary path, with "..." for any other.
std::string without_secrets(std::string_view url);

// `text`, which a server may have made from a request to `url`, without the parts of it that may be secret.
std::string without_secrets_of(std::string_view url, std::string text);

// `path` goes at the end of the URL's own path, and so before its query.
std::string with_path(std::string_view url, std::string_view path);

}  // namespace alphacts
