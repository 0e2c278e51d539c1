// A child process that leaves nothing behind, however it or its parent ends.
// The parent forks a supervisor, and the supervisor forks the child. A control socket joins parent and
// supervisor. When the child ends or that socket closes, which also happens if the parent is killed, the
// supervisor kills every descendant and removes the scratch folder.
#pragma once

#include <functional>

#include "harness/system/files.h"

namespace alphacts {

class SupervisedProcess {
 public:
  using Main = std::function<void(const Descriptor& channel, const Path& scratch)>;
  using Cleanup = std::function<void(const Path& scratch)>;

  // Forks, so the calling process must have one thread. The child's output is kept for log() unless `verbose`
  // sends it to standard error. Throws SetupError.
  SupervisedProcess(const Main& main, const Cleanup& cleanup, bool verbose);
  SupervisedProcess(const SupervisedProcess&) = delete;
  SupervisedProcess& operator=(const SupervisedProcess&) = delete;
  ~SupervisedProcess() { stop(); }

  const Descriptor& channel() const { return channel_; }

  // Waits until all the processes and files are gone, and tells how the child ended.
  std::string stop();
  // The last lines that the child and its descendants wrote.
  std::string log(size_t most_bytes) const;

 private:
  pid_t supervisor_ = 0;
  Descriptor channel_;
  Descriptor control_;
  Descriptor log_;
  std::string ending_;
};

}  // namespace alphacts
