// A reply that the runner cannot have written. A proxy, a preload script or any visitor of the url target can
// send one, so no part of a reply is trusted.
#pragma once

#include <functional>
#include <string>

#include "harness/target/target.h"

namespace alphacts {

struct MalformedReply : TargetLost {
  explicit MalformedReply(const std::string& how)
      : TargetLost("the page's reply is not one of the runner's: " + how) {}
};

// Runs `work`, which reads replies. Throws MalformedReply in place of the JSON library's errors.
void reading_replies(const std::function<void()>& work);

}  // namespace alphacts
