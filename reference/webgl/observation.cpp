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

template <>
std::span<const Named<StandIn>> all_named() {
  using enum StandIn;
  static constexpr Named<StandIn> kNames[] = {{BrowserEmulated, "browser-emulated"},
                                              {SingleSampled, "single-sampled"},
                                              {AlphaEmulated, "alpha-emulated"}};
  return kNames;
}

}  // namespace alphacts
