#include "harness/web/url/listener.h"

#include <fmt/core.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <memory>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

struct HostAndPort {
  std::string host;
  std::string port = "0";
};

HostAndPort split_address(const std::string& address) {
  HostAndPort parts{address};
  const size_t colon = address.rfind(':');
  // An IPv6 address has colons of its own, so a port can follow it only after brackets.
  if (colon != std::string::npos && (colon == address.find(':') || address[colon - 1] == ']'))
    parts = {address.substr(0, colon), address.substr(colon + 1)};
  if (parts.host.starts_with('[') && parts.host.ends_with(']'))
    parts.host = parts.host.substr(1, parts.host.size() - 2);
  return parts;
}

bool is_port(const std::string& text) {
  uint16_t port = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), port);
  return error == std::errc() && end == text.data() + text.size();
}

HostAndPort in_digits(const sockaddr* address) {
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  const bool is_ipv6 = address->sa_family == AF_INET6;
  getnameinfo(address, is_ipv6 ? sizeof(sockaddr_in6) : sizeof(sockaddr_in), host.data(), host.size(),
              port.data(), port.size(), NI_NUMERICHOST | NI_NUMERICSERV);
  return {is_ipv6 ? fmt::format("[{}]", host.data()) : host.data(), port.data()};
}

// The IPv4 addresses at which other devices can reach this machine, or loopback if there are none.
std::vector<std::string> own_hosts() {
  std::vector<std::string> hosts;
  ifaddrs* interfaces = nullptr;
  if (getifaddrs(&interfaces) == 0) {
    for (const ifaddrs* one = interfaces; one != nullptr; one = one->ifa_next) {
      const bool is_network = (one->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) == IFF_RUNNING;
      if (is_network && one->ifa_addr != nullptr && one->ifa_addr->sa_family == AF_INET)
        hosts.push_back(in_digits(one->ifa_addr).host);
    }
    freeifaddrs(interfaces);
  }
  return hosts.empty() ? std::vector<std::string>{"127.0.0.1"} : hosts;
}

std::vector<std::string> origins_of(const Descriptor& socket) {
  sockaddr_storage storage{};
  socklen_t size = sizeof storage;
  auto* address = reinterpret_cast<sockaddr*>(&storage);
  getsockname(socket.get(), address, &size);
  const HostAndPort bound = in_digits(address);
  const bool is_wildcard = bound.host == "0.0.0.0" || bound.host == "[::]";
  std::vector<std::string> origins;
  for (const std::string& host : is_wildcard ? own_hosts() : std::vector{bound.host})
    origins.push_back(fmt::format("http://{}:{}", host, bound.port));
  return origins;
}

}  // namespace

Listener listen_on(const std::string& address) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("--listen {}: {}", address, cause));
  };
  const auto [host, port] = split_address(address);
  const bool is_bare_number =
      std::ranges::all_of(host, [](char digit) { return digit >= '0' && digit <= '9'; });
  if (is_bare_number || !is_port(port))
    throw refusal("expected something like 0.0.0.0, 127.0.0.1:8000 or [::1]:8000");

  const addrinfo wanted{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), port.c_str(), &wanted, &found); error != 0)
    throw refusal(gai_strerror(error));
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> first(found, freeaddrinfo);

  Listener listener{Descriptor(socket(first->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0))};
  const int fd = listener.socket.get();
  const int on = 1;
  // The last run's closed connections must not keep a resumed run from its port.
  setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  if (bind(fd, first->ai_addr, first->ai_addrlen) != 0 || listen(fd, SOMAXCONN) != 0)
    throw refusal(errno_text());
  listener.origins = origins_of(listener.socket);
  return listener;
}

}  // namespace alphacts
