// Takes out of a recording the calls that a reader would have to check, only to find that they do nothing.
#pragma once

#include "harness/target/recording.h"

namespace alphacts {

// On a conforming implementation the result draws and reads the same, provided that no call raises an error.
// A faulty one may need such a call, so try the result there.
Recording without_dead_calls(Recording recording);

}  // namespace alphacts
