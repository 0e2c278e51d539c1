// Makes each wait for the GPU take as long as on an NVIDIA H200. Processes that shared that GPU took turns,
// at about 0.2 ms a wait. A process that had it alone took 0.068 ms for a case with one wait, of which the
// wait is taken to be half.
//
// The processes that share the imitated GPU are those that have the same file in ALPHACTS_SHARED_GPU. The
// file ends up with two 64-bit numbers: the process that waited last, and how many waits there were.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

constexpr useconds_t kOwnTurnMicroseconds = 34;
constexpr useconds_t kNewTurnMicroseconds = 200;

struct SharedGpu {
  int64_t last_process = 0;
  int64_t waits = 0;
};

// Since the last wait.
bool has_buffered_read = false;

void wait_for_gpu() {
  static const int kFile = open(std::getenv("ALPHACTS_SHARED_GPU"), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  SharedGpu gpu;
  if (flock(kFile, LOCK_EX) != 0 || pread(kFile, &gpu, sizeof gpu, 0) < 0) std::abort();
  usleep(gpu.last_process == getpid() ? kOwnTurnMicroseconds : kNewTurnMicroseconds);
  gpu = {getpid(), gpu.waits + 1};
  if (pwrite(kFile, &gpu, sizeof gpu, 0) < 0 || flock(kFile, LOCK_UN) != 0) std::abort();
  has_buffered_read = false;
}

}  // namespace

void charge_for_waits() {
  // A sleep may otherwise last 0.05 ms too long.
  prctl(PR_SET_TIMERSLACK, 1);
  INTERCEPT(glReadPixels,
            [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void* data) {
              REAL(glReadPixels)(x, y, width, height, format, type, data);
              if (wrapper::integer(GL_PIXEL_PACK_BUFFER_BINDING) == 0) return wait_for_gpu();
              has_buffered_read = true;
            });
  INTERCEPT(glMapBufferRange, [](GLenum target, GLintptr offset, GLsizeiptr length, GLbitfield access) {
    if (has_buffered_read) wait_for_gpu();
    return REAL(glMapBufferRange)(target, offset, length, access);
  });
}

}  // namespace odd
