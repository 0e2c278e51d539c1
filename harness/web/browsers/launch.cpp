#include "harness/web/browsers/launch.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

sockaddr_in loopback(int port) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_port = htons(port);
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  return address;
}

// A socket's path has room for 107 bytes, and Chromium adds 46 to TMPDIR. A longer folder is reached through
// a descriptor, which stays open for as long as this process lives.
Path short_name_of(const Path& folder) {
  constexpr size_t kLongestName = 56;
  if (folder.native().size() <= kLongestName) return folder;
  return fmt::format("/proc/{}/fd/{}", getpid(), open(folder.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
}

}  // namespace

std::string need_program(const std::string& chosen, const std::vector<std::string>& usual,
                         std::string_view package) {
  if (const auto found = find_program(chosen.empty() ? usual : std::vector{chosen})) return *found;
  if (!chosen.empty()) throw SetupError(chosen + " is not a program that can be run");
  throw SetupError(fmt::format("{} is not on PATH (Debian package: {})", usual.front(), package));
}

Environment private_home(const Path& scratch) {
  const Path short_scratch = short_name_of(scratch);
  Environment environment{{"HOME", scratch},
                          {"TMPDIR", short_scratch},
                          {"XDG_RUNTIME_DIR", short_scratch},
                          {"NO_AT_BRIDGE", "1"},
                          {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
                          // Otherwise GLib would also take a proxy from the desktop's settings.
                          {"GIO_USE_PROXY_RESOLVER", "dummy"}};
  for (const char* name :
       {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "http_proxy", "https_proxy",
        "all_proxy", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"})
    environment[name] = "";
  return environment;
}

void wait_until_ready(pid_t child, const std::string& name, const std::function<bool()>& ready) {
  constexpr useconds_t kPollInterval = 20'000;
  while (!ready()) {
    if (has_ended(child)) throw SetupError(name + " ended while it was starting");
    usleep(kPollInterval);
  }
}

int free_port() {
  const Descriptor probe(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  sockaddr_in address = loopback(0);
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  if (bind(probe.get(), generic, size) != 0 || getsockname(probe.get(), generic, &size) != 0) {
    throw SetupError("no loopback port is free: " + errno_text());
  }
  return ntohs(address.sin_port);
}

Descriptor connect_to_loopback(int port) {
  Descriptor connection(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
  const sockaddr_in address = loopback(port);
  if (connect(connection.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) return {};
  const int on = 1;
  setsockopt(connection.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  return connection;
}

}  // namespace alphacts
