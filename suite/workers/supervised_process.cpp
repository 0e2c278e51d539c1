#include "suite/workers/supervised_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>

#include "harness/system/errors.h"
#include "harness/system/process.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"

namespace alphacts {
namespace {

bool is_own_child(pid_t pid) {
  const std::optional<ProcessState> state = state_of_process(pid);
  return state && state->parent == getpid();
}

// Orphans become the supervisor's children, so killing its children until there are none reaches them all.
void kill_descendants() {
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    for (const pid_t pid : all_processes()) {
      if (is_own_child(pid) && kill(pid, SIGKILL) == 0) wait_for(pid);
    }
  }
}

// Waits for the child to end, and kills it if the control socket closes first. Returns its wait status.
int watch(pid_t child, const Descriptor& control_socket, const sigset_t& child_signal) {
  const Descriptor signals(signalfd(-1, &child_signal, SFD_CLOEXEC | SFD_NONBLOCK));
  for (;;) {
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == child) return status;
    }
    pollfd events[] = {{control_socket.get(), POLLIN, 0}, {signals.get(), POLLIN, 0}};
    poll(events, 2, -1);
    if (events[0].revents != 0) break;
    signalfd_siginfo drained{};
    while (read(signals.get(), &drained, sizeof drained) > 0) continue;
  }
  kill(child, SIGKILL);
  return wait_for(child);
}

// An exception must not unwind into the supervisor's code, of which the child has a copy.
void run_or_terminate(const SupervisedProcess::Main& main, const Descriptor& channel,
                      const Path& scratch) noexcept {
  main(channel, scratch);
}

// The main function of the supervisor process. Returns how the child ended.
std::string supervise(const SupervisedProcess::Main& main, const SupervisedProcess::Cleanup& cleanup,
                      Descriptor channel, const Descriptor& control_socket, const Descriptor& user_stderr) {
  // Ctrl-C or `pkill alphacts` must not end the supervisor before it has cleaned up. The parent handles
  // those.
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  sigset_t blocked = child_signal;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) sigaddset(&blocked, signal);
  sigprocmask(SIG_BLOCK, &blocked, nullptr);

  const TemporaryFolder scratch;
  const pid_t child = fork();
  if (child < 0) throw SetupError("cannot start a process: " + errno_text());
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(control_socket.get());
    close(user_stderr.get());
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &blocked, nullptr);
    run_or_terminate(main, channel, scratch.path());
    _exit(0);
  }
  channel = {};
  const int status = watch(child, control_socket, child_signal);
  kill_descendants();
  dup2(user_stderr.get(), STDERR_FILENO);
  cleanup(scratch.path());
  return describe_exit(status);
}

}  // namespace

SupervisedProcess::SupervisedProcess(const Main& main, const Cleanup& cleanup, bool verbose)
    : log_(memfd_create("log", MFD_CLOEXEC)) {
  std::signal(SIGPIPE, SIG_IGN);  // Writing to a dead child must fail with EPIPE, not kill this process.
  auto [our_channel, their_channel] = make_socket_pair();
  auto [our_control, their_control] = make_socket_pair();
  std::fflush(nullptr);
  supervisor_ = fork();
  if (supervisor_ < 0) throw SetupError("cannot start a process: " + errno_text());
  if (supervisor_ == 0) {
    const Descriptor user_stderr(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    if (!verbose) dup2(log_.get(), STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    // While this fork held other workers' control sockets open, their supervisors would not see them close.
    close_all_but({their_channel.get(), their_control.get(), user_stderr.get()});
    try {
      their_control.write_all(supervise(main, cleanup, std::move(their_channel), their_control, user_stderr) +
                              "\n");
    } catch (const std::exception& error) {
      their_control.write_all(std::string(error.what()) + "\n");
    }
    _exit(0);
  }
  channel_ = std::move(our_channel);
  control_ = std::move(our_control);
}

std::string SupervisedProcess::stop() {
  if (supervisor_ > 0) {
    shutdown(control_.get(), SHUT_WR);
    ending_ = Inbox().receive_line(control_).value_or("its supervisor's death");
    wait_for(std::exchange(supervisor_, 0));
  }
  return ending_;
}

std::string SupervisedProcess::log(size_t most_bytes) const {
  const off_t from = std::max<off_t>(lseek(log_.get(), 0, SEEK_END) - static_cast<off_t>(most_bytes), 0);
  std::string tail(most_bytes, '\0');
  tail.resize(std::max<ssize_t>(pread(log_.get(), tail.data(), tail.size(), from), 0));
  if (from > 0) tail.erase(0, tail.find('\n') + 1);
  return printable(trim(tail));
}

}  // namespace alphacts
