#include "harness/system/leak_check.h"

#include <dlfcn.h>

namespace alphacts {
namespace {

using LeakCheck = int (*)();

LeakCheck find_leak_check() {
  return reinterpret_cast<LeakCheck>(dlsym(RTLD_DEFAULT, "__lsan_do_recoverable_leak_check"));
}

}  // namespace

bool has_leak_sanitizer() { return find_leak_check() != nullptr; }

void report_leaks() {
  if (const LeakCheck check = find_leak_check()) check();
}

}  // namespace alphacts
