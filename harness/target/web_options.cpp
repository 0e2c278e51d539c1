#include "harness/target/web_options.h"

namespace alphacts {

template <>
std::span<const Named<Capture>> all_named() {
  using enum Capture;
  static constexpr Named<Capture> kNames[] = {
      {Auto, "auto"}, {Screenshot, "screenshot"}, {Screen, "screen"}, {None, "none"}};
  return kNames;
}

template <>
std::span<const Named<BrowserGl>> all_named() {
  static constexpr Named<BrowserGl> kNames[] = {{BrowserGl::SwiftShader, "swiftshader"},
                                                {BrowserGl::System, "system"}};
  return kNames;
}

}  // namespace alphacts
