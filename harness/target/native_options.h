#pragma once

#include <functional>
#include <optional>
#include <string>

#include "reference/webgl/enums.h"

namespace alphacts {

enum class Api : uint32_t { Auto, Gles2, Gles3, Gl };
enum class Platform : uint32_t {
  Auto,
  Device,
  Surfaceless,
  Gbm,
  Default,
  AngleSwiftShader,
  AngleVulkan,
  AngleGl,
  AngleGles
};

template <>
std::span<const Named<Api>> all_named();
template <>
std::span<const Named<Platform>> all_named();

struct NativeOptions {
  Api api = Api::Auto;
  Platform platform = Platform::Auto;
  std::optional<int> device;
  std::string egl_library;
  NativeSurface surface = NativeSurface::Fbo;  // For cases that name none.
  bool batches = true;                         // Whether a GPU's reads are fetched for many cases at once.
  std::function<void()> on_next_case = [] {};  // Lets the timeout count for each case of a batch.
};

}  // namespace alphacts
