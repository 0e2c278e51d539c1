#include "harness/system/descriptor.h"

#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "harness/system/errors.h"

namespace alphacts {

Descriptor::~Descriptor() {
  if (fd_ >= 0) close(fd_);
}

bool Descriptor::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(fd_, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) return false;
    bytes.remove_prefix(written);
  }
  return true;
}

std::pair<Descriptor, Descriptor> make_socket_pair() {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    throw SetupError("cannot make a socket pair: " + errno_text());
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

bool Inbox::receive(const Descriptor& from) {
  buffer_.erase(0, std::exchange(start_, 0));
  char chunk[65536];
  ssize_t count = 0;
  do {
    count = read(from.get(), chunk, sizeof chunk);
  } while (count < 0 && errno == EINTR);
  if (count > 0) buffer_.append(chunk, count);
  return count > 0;
}

std::optional<std::string> Inbox::take_until(char delimiter) {
  const size_t end = buffer_.find(delimiter, start_);
  if (end == std::string::npos) return {};
  auto piece = take(end - start_);
  ++start_;
  return piece;
}

std::optional<std::string> Inbox::take(size_t count) {
  if (buffer_.size() - start_ < count) return {};
  start_ += count;
  return buffer_.substr(start_ - count, count);
}

std::optional<std::string> Inbox::receive_line(const Descriptor& from) {
  for (;;) {
    if (auto line = take_until('\n')) return line;
    if (!receive(from)) return {};
  }
}

std::string errno_text() { return std::strerror(errno); }

}  // namespace alphacts
