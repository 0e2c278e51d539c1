// Debian's libastcenc asks libstdc++ for the version GLIBCXX_3.4.30, which RHEL 9 lacks, for one function.
// The tarball's copy asks this library instead. It has that function, and links the machine's libstdc++ for
// the rest.
#include <cstdlib>

// std::condition_variable::wait. The reference gives astcenc one thread, which never waits.
[[noreturn]] void wait_for_other_threads() __asm__(
    "_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE");
void wait_for_other_threads() { std::abort(); }
