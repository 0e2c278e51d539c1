#include "reference/webgl/observation.h"

#include <span>

namespace alphacts {

template <>
std::span<const Named<SkipReason>> all_named() {
  using enum SkipReason;
  static constexpr Named<SkipReason> kNames[] = {{Optional, "optional"},
                                                 {NotApplicable, "not-applicable"},
                                                 {HarnessLimit, "harness-limit"},
                                                 {Listed, "listed"}};
  return kNames;
}

}  // namespace alphacts
