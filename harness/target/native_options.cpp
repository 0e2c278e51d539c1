#include "harness/target/native_options.h"

namespace alphacts {

template <>
std::span<const Named<Api>> all_named() {
  using enum Api;
  static constexpr Named<Api> kNames[] = {{Auto, "auto"}, {Gles2, "gles2"}, {Gles3, "gles3"}, {Gl, "gl"}};
  return kNames;
}

template <>
std::span<const Named<Platform>> all_named() {
  using enum Platform;
  static constexpr Named<Platform> kNames[] = {{Auto, "auto"},
                                               {Device, "device"},
                                               {Surfaceless, "surfaceless"},
                                               {Gbm, "gbm"},
                                               {Default, "default"},
                                               {AngleSwiftShader, "angle-swiftshader"},
                                               {AngleVulkan, "angle-vulkan"},
                                               {AngleGl, "angle-gl"},
                                               {AngleGles, "angle-gles"}};
  return kNames;
}

}  // namespace alphacts
