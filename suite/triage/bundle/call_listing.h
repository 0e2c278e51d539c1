// The calls of a reproducer as a report shows them.
#pragma once

#include <string>
#include <vector>

#include "harness/target/recording.h"
#include "reference/webgl/case.h"

namespace alphacts {

// "EGL pbuffer, RGBA8, 4 samples, no depth, no stencil".
std::string pbuffer_text(const Recording::Pbuffer& pbuffer);

// Whether every draw is a quad of one colour or one texture, whose shaders and vertices nobody needs to read.
bool draws_only_plain_quads(const Case& test);

// The lines of the calls, without the making of names and programs, and with long data cut short.
std::vector<std::string> call_listing(const Case& test, const Recording& recording);

// The lines that only one of the two has, marked "-" and "+".
std::vector<std::string> changed_lines(const std::vector<std::string>& before,
                                       const std::vector<std::string>& after);

}  // namespace alphacts
