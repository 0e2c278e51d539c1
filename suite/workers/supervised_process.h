// A child process that leaves nothing behind, however it or its parent ends.
//
// Between the two stands a keeper. When the child ends or the parent's end of their lifeline closes, which
// even SIGKILL cannot prevent, the keeper kills every descendant and removes the scratch folder.
#pragma once

#include <functional>

#include "harness/system/files.h"

namespace alphacts {

class KeptProcess {
 public:
  using Main = std::function<void(const Descriptor& channel, const Path& scratch)>;
  using Cleanup = std::function<void(const Path& scratch)>;

  // Forks, so the calling process must have one thread. The child's output is kept for log() unless `verbose`
  // sends it to standard error. Throws SetupError.
  KeptProcess(const Main& main, const Cleanup& cleanup, bool verbose);
  KeptProcess(const KeptProcess&) = delete;
  KeptProcess& operator=(const KeptProcess&) = delete;
  ~KeptProcess() { stop(); }

  const Descriptor& channel() const { return channel_; }

  // Returns once everything is gone, with how the child ended.
  std::string stop();
  // The last lines that the child and its descendants wrote.
  std::string log() const;

 private:
  pid_t keeper_ = 0;
  Descriptor channel_;
  Descriptor lifeline_;
  Descriptor log_;
  std::string ending_;
};

}  // namespace alphacts
