#include "suite/workers/interrupt.h"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <initializer_list>

namespace alphacts {
namespace {

volatile std::sig_atomic_t received = 0;
int scopes = 0;

void set_handlers(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, a hang-up is meant to be ignored.
    if (std::signal(signal, handler) == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
}

}  // namespace

InterruptScope::InterruptScope() {
  if (scopes++ == 0) set_handlers([](int signal) { received = signal; });
}

InterruptScope::~InterruptScope() {
  if (--scopes == 0) set_handlers(SIG_DFL);
}

void throw_if_interrupted() {
  if (received != 0) throw Interrupted{received};
}

void die_of(Interrupted interruption) {
  std::fflush(nullptr);
  std::signal(interruption.signal, SIG_DFL);
  std::raise(interruption.signal);
  _exit(128 + interruption.signal);
}

}  // namespace alphacts
