// What a case does that the families of cases/combined count, as far as it reaches a judged result.
#pragma once

#include <vector>

#include "suite/triage/coverage/labels.h"

namespace alphacts {

enum class EventKind : uint8_t { Write, Order, Upload, Source, Frame };

struct Event {
  EventKind kind;
  Labels labels;
};

// An event counts if a later check sees all of the image that it went into, or of one that has received that
// image's pixels since, and judges some value there. An image that is wholly overwritten first takes its
// events along. Throws InvalidCase.
std::vector<Event> judged_events(const Case& test);

}  // namespace alphacts
