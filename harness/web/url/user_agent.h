// Parses a User-Agent header. Each function returns all of the header if it does not recognise it.
#pragma once

#include <string>

namespace alphacts {

// Such as "Firefox 140.0".
std::string browser_in(const std::string& user_agent);
// Such as "Linux; Android 10; K".
std::string system_in(const std::string& user_agent);

}  // namespace alphacts
