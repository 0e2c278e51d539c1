// The static C++ library refers to this one function of glibc 2.36. With a definition here, the program also
// starts on glibc 2.34.
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

extern "C" uint32_t arc4random() noexcept {
  uint32_t value = 0;
  if (getentropy(&value, sizeof value) != 0) std::abort();
  return value;
}
