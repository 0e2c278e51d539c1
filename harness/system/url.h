// A URL without its user name and password, fit for messages and reports.
#pragma once

#include <string>

namespace alphacts {

std::string without_credentials(const std::string& url);

}  // namespace alphacts
