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

TargetKind driver_kind(const std::string& name, const decltype(TargetKind::open)& open,
                       std::set<TargetSetting> settings) {
  return {.name = name,
          .open = open,
          .settings = std::move(settings),
          .is_driver = true,
          .usual_features = {std::string(name_of(Feature::WebGl2))}};
}

TargetKind system_egl(const std::string& name) {
  const auto open = [name](const TargetOptions& options, const Path&) {
    return make_native_target(name, open_egl(options.native, /*software=*/false), options.native);
  };
  TargetKind kind = driver_kind(name, open, egl_settings());
  kind.may_be_gpu = true;
  return kind;
}

// Throws what the last of `environments` gave, if none gives a context.
std::unique_ptr<Target> open_in_first_that_works(const std::vector<Environment>& environments,
                                                 const std::string& name, const NativeOptions& options) {
  for (const Environment& environment : environments) {
    set_environment(environment);
    try {
      return make_native_target(name, open_egl(options, /*software=*/true), options, environment);
    } catch (const SetupError&) {
      if (&environment == &environments.back()) throw;
    }
  }
  return nullptr;
}

TargetKind mesa_preset(const std::string& renderer,
                       std::vector<Environment> (*environments)(const std::string& renderer)) {
  const auto open = [=](const TargetOptions& options, const Path&) {
    auto target = open_in_first_that_works(environments(renderer), renderer, options.native);
    // zink on lavapipe calls itself "zink (llvmpipe ...)", so only the start of the string identifies the
    // renderer.
    const std::string actual = target->info().renderer;
    if (!actual.starts_with(renderer)) {
      throw SetupError(fmt::format("the target {} ended up on another renderer: {}", renderer, actual));
    }
    return target;
  };
  return driver_kind(renderer, open, egl_settings());
}

TargetKind osmesa(const std::string& name) {
  const auto open = [name](const TargetOptions& options, const Path&) {
    return make_native_target(name, open_osmesa(), options.native);
  };
  return driver_kind(name, open, {TargetSetting::DesktopApi});
}

}  // namespace

std::vector<TargetKind> native_target_kinds() {
  TargetKind zink = mesa_preset("zink", zink_environments);
  zink.may_be_gpu = true;
  return {system_egl("egl"), mesa_preset("llvmpipe", software_environments),
          mesa_preset("softpipe", software_environments), zink, osmesa("osmesa")};
}

}  // namespace alphacts
