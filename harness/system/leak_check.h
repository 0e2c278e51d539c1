// LeakSanitizer, where a user has loaded it to check a driver.
#pragma once

namespace alphacts {

bool has_leak_sanitizer();

// Prints its report on standard error, if it is loaded and memory has leaked.
void report_leaks();

}  // namespace alphacts
