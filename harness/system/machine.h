// Facts about this machine.
#pragma once

#include <string>

namespace alphacts {

// Distribution, kernel and architecture. It names neither the host nor the user.
std::string operating_system();

// The cores that this process may use, given its affinity and its container's quota.
int usable_cores();

// Takes the home folder, the user name and the host name out of text that is meant to be published.
std::string without_private_names(std::string text);

}  // namespace alphacts
