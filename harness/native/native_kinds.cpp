#include "harness/native/native_kinds.h"

#include <fmt/core.h>

#include <set>
#include <string>
#include <vector>

#include "harness/native/native_target.h"
#include "harness/native/presets.h"
#include "harness/system/errors.h"

namespace alphacts {
namespace {

std::set<TargetSetting> egl_settings() {
  using enum TargetSetting;
  return {EglLibrary, EglDisplay, Surface, GlesApi, DesktopApi};
}

TargetKind system_egl(const std::string& name) {
  const auto open = [name](const TargetOptions& options, const Path&) {
    return make_native_target(name, open_egl(options.native, /*software=*/false), options.native);
  };
  return {name, open, egl_settings()};
}

// `variables` gives the environment that makes Mesa pick the renderer.
TargetKind mesa_preset(const std::string& renderer, Environment (*variables)(const std::string& renderer)) {
  const auto open = [=](const TargetOptions& options, const Path&) {
    const Environment environment = variables(renderer);
    set_environment(environment);
    auto target = make_native_target(renderer, open_egl(options.native, /*software=*/true), options.native,
                                     environment);
    // zink on lavapipe calls itself "zink (llvmpipe ...)", so only the start of the string identifies the
    // renderer.
    const std::string actual = target->info().renderer;
    if (!actual.starts_with(renderer)) {
      throw SetupError(fmt::format("the target {} ended up on another renderer: {}", renderer, actual));
    }
    return target;
  };
  return {renderer, open, egl_settings()};
}

TargetKind osmesa(const std::string& name) {
  const auto open = [name](const TargetOptions& options, const Path&) {
    return make_native_target(name, open_osmesa(), options.native);
  };
  return {name, open, {TargetSetting::DesktopApi}};
}

}  // namespace

std::vector<TargetKind> native_target_kinds() {
  return {system_egl("egl"), mesa_preset("llvmpipe", software_environment),
          mesa_preset("softpipe", software_environment), mesa_preset("zink", zink_environment),
          osmesa("osmesa")};
}

}  // namespace alphacts
