// The process that serves the url target's page. It outlives the workers, so the address and the page survive
// a worker's death, and it ends with the process that started it.
#pragma once

#include <sys/types.h>

#include <string>

#include "harness/system/descriptor.h"

namespace alphacts {

class Relay {
 public:
  // Prints the address and forks, so the calling process must have one thread. Throws InputError or
  // SetupError.
  explicit Relay(const std::string& listen);
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;
  // Tells the page that the run has ended.
  ~Relay();

  // One line for the page to show.
  void show(const std::string& status) const;
  // The lines that it shows once this has been destroyed.
  void show_in_the_end(const std::string& ending) const;

  // For a worker, which is a fork of the process that made this. Throws SetupError.
  // The worker first gets kHadVisitorLine or an empty line, and then the visitor's user agent once a page is
  // free. Each line that it then sends is a request to the runner, and gets one back: kReplyMark and the
  // reply, or one of the other marks and how the page left.
  Descriptor connect() const;
  static constexpr const char* kHadVisitorLine = "had a visitor";
  static constexpr char kReplyMark = '=';
  static constexpr char kAnnouncedDepartureMark = '!';
  static constexpr char kSilentDepartureMark = '?';

 private:
  std::string socket_name_;
  Descriptor control_;
  pid_t process_ = 0;
};

}  // namespace alphacts
