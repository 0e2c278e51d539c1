// File descriptors, and lines of text sent through them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace alphacts {

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int fd) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor();

  int get() const { return fd_; }
  explicit operator bool() const { return fd_ >= 0; }

  // False, with errno set, if not everything could be written.
  bool write_all(std::string_view bytes) const;

 private:
  int fd_ = -1;
};

// Two connected ends, both closed on exec.
std::pair<Descriptor, Descriptor> make_socket_pair();

// Collects what arrives on a descriptor and hands it out in pieces.
class Inbox {
 public:
  // Waits for more bytes. False at the end of the stream.
  bool receive(const Descriptor& from);

  // These return nothing until enough has been received. The delimiter is dropped.
  std::optional<std::string> take_until(char delimiter);
  std::optional<std::string> take(size_t count);

  // Waits for a whole line. Nothing at the end of the stream.
  std::optional<std::string> receive_line(const Descriptor& from);

 private:
  std::string buffer_;
  size_t start_ = 0;
};

std::string errno_text();

}  // namespace alphacts
