// The socket on which the url target waits for a browser.
#pragma once

#include <string>
#include <vector>

#include "harness/system/descriptor.h"

namespace alphacts {

struct Listener {
  Descriptor socket;
  // Such as "http://127.0.0.1:8000". A wildcard gives one for each network of this machine.
  std::vector<std::string> origins;
};

// `address` is HOST, HOST:PORT or [HOST]:PORT. Without a port, a free one is taken. Throws InputError.
Listener listen_on(const std::string& address);

}  // namespace alphacts
