#include "harness/web/url/user_agent.h"

#include <string_view>
#include <utility>

namespace alphacts {

std::string browser_in(const std::string& user_agent) {
  // Each browser also claims to be those after it.
  constexpr std::pair<std::string_view, const char*> kProducts[] = {{"SamsungBrowser/", "Samsung Internet"},
                                                                    {"Edg/", "Edge"},
                                                                    {"CriOS/", "Chrome for iOS"},
                                                                    {"FxiOS/", "Firefox for iOS"},
                                                                    {"Firefox/", "Firefox"},
                                                                    {"Chrome/", "Chrome"},
                                                                    {"Version/", "WebKit"}};
  for (const auto& [token, name] : kProducts) {
    const size_t found = user_agent.find(token);
    if (found == std::string::npos) continue;
    const size_t version = found + token.size();
    return name + (" " + user_agent.substr(version, user_agent.find(' ', version) - version));
  }
  return user_agent;
}

std::string system_in(const std::string& user_agent) {
  const size_t opening = user_agent.find('(');
  const size_t closing = user_agent.find(')', opening);
  return closing == std::string::npos ? user_agent : user_agent.substr(opening + 1, closing - opening - 1);
}

}  // namespace alphacts
