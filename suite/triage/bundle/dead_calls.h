// Takes out of a recording the calls that a reader would have to check, only to find that they do nothing.
#pragma once

#include <cstdint>

#include "harness/target/recording.h"

namespace alphacts {

// For state such as blending that is set after the last draw, clear or blit. Only a fault could make it
// matter.
enum class LateState : uint8_t { Kept, Dead };

// On a conforming implementation the result draws and reads the same, provided that no call raises an error.
// A faulty one may need such a call, so try the result there.
Recording without_dead_calls(Recording recording, LateState late_state);

}  // namespace alphacts
