// What a browser that nobody drives says about itself. Each function gives the whole string if it finds no
// less.
#pragma once

#include <string>

namespace alphacts {

// Such as "Firefox 140.0".
std::string browser_in(const std::string& user_agent);
// Such as "Linux; Android 10; K".
std::string system_in(const std::string& user_agent);

}  // namespace alphacts
