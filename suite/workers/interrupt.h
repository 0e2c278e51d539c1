// Ctrl-C and SIGTERM as an exception, so that destructors can clean up.
#pragma once

namespace alphacts {

struct Interrupted {
  int signal;
};

// While one exists, SIGINT, SIGTERM and SIGHUP are noted instead of ending the process.
class InterruptScope {
 public:
  InterruptScope();
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();
};

void throw_if_interrupted();

// Ends the process as the signal would have, so that its parent sees why.
[[noreturn]] void die_of(Interrupted interruption);

}  // namespace alphacts
