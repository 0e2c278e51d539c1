#include "harness/native/egl_display.h"

#include <fmt/core.h>

#include <cstdlib>

#include "harness/native/driver.h"
#include "harness/system/errors.h"
#include "harness/system/process.h"
#include "harness/system/text.h"
#include "harness/target/software_fallback.h"

namespace alphacts {
namespace {

// From EGL_ANGLE_platform_angle and its companions, which the Khronos headers do not carry.
constexpr EGLenum kPlatformAngle = 0x3202;
constexpr EGLint kAngleType = 0x3203;
constexpr EGLint kAngleTypeGl = 0x320D;
constexpr EGLint kAngleTypeGles = 0x320E;
constexpr EGLint kAngleTypeVulkan = 0x3450;
constexpr EGLint kAngleDeviceType = 0x3209;
constexpr EGLint kAngleDeviceHardware = 0x320A;
constexpr EGLint kAngleDeviceSwiftShader = 0x3487;

struct AngleBackEnd {
  Platform platform;
  EGLint type;
  EGLint device;
};
constexpr AngleBackEnd kAngleBackEnds[] = {
    {Platform::AngleSwiftShader, kAngleTypeVulkan, kAngleDeviceSwiftShader},
    {Platform::AngleVulkan, kAngleTypeVulkan, kAngleDeviceHardware},
    {Platform::AngleGl, kAngleTypeGl, kAngleDeviceHardware},
    {Platform::AngleGles, kAngleTypeGles, kAngleDeviceHardware}};

struct Device {
  EGLDeviceEXT handle;
  bool software;
  std::string name;
};

bool has_client_extension(const EglLibrary& egl, std::string_view name) {
  return has_word(egl.query(EGL_NO_DISPLAY, EGL_EXTENSIONS), name);
}

std::vector<Device> devices_of(const EglLibrary& egl) {
  // EGL_EXT_device_base is the older name for enumeration and query together.
  const bool enumerates = has_client_extension(egl, "EGL_EXT_device_base") ||
                          has_client_extension(egl, "EGL_EXT_device_enumeration");
  if (!enumerates || !has_client_extension(egl, "EGL_EXT_platform_device")) return {};
  const auto query_devices = egl.need<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT");
  const auto query_string = egl.need<PFNEGLQUERYDEVICESTRINGEXTPROC>("eglQueryDeviceStringEXT");
  EGLint count = 0;
  if (query_devices(0, nullptr, &count) == EGL_FALSE || count <= 0) return {};
  std::vector<EGLDeviceEXT> handles(count);
  if (query_devices(count, handles.data(), &count) == EGL_FALSE) return {};
  handles.resize(count);

  std::vector<Device> devices;
  for (EGLDeviceEXT handle : handles) {
    const char* listed = query_string(handle, EGL_EXTENSIONS);
    const std::string_view extensions = listed != nullptr ? listed : "";
    const bool software = has_word(extensions, "EGL_MESA_device_software");
    const bool has_file = has_word(extensions, "EGL_EXT_device_drm");
    const char* file = has_file ? query_string(handle, EGL_DRM_DEVICE_FILE_EXT) : nullptr;
    const char* gpu_name = file != nullptr ? file : "GPU";
    devices.push_back({handle, software, software ? "software" : gpu_name});
  }
  return devices;
}

EGLDisplay platform_display(const EglLibrary& egl, EGLenum platform, void* native, const EGLint* attributes) {
  return egl.need<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT")(platform, native, attributes);
}

EglDisplay device_display(const EglLibrary& egl, const std::vector<Device>& devices, size_t index) {
  return {platform_display(egl, EGL_PLATFORM_DEVICE_EXT, devices[index].handle, nullptr),
          fmt::format("device {} ({})", index, devices[index].name),
          fmt::format(
              "EGLDeviceEXT devices[{0}] = {{0}};\nEGLint device_count = 0;\n"
              "eglQueryDevicesEXT({0}, devices, &device_count);\n"
              "EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, devices[{1}], NULL);\n",
              index + 1, index),
          !devices[index].software};
}

EglDisplay angle_display(const EglLibrary& egl, const AngleBackEnd& back_end) {
  const EGLint attributes[] = {kAngleType, back_end.type, kAngleDeviceType, back_end.device, EGL_NONE};
  const std::string name(name_of(back_end.platform));
  return {platform_display(egl, kPlatformAngle, nullptr, attributes), name,
          fmt::format("/* EGL_PLATFORM_ANGLE_ANGLE as {} */\n"
                      "const EGLint backend[] = {{{:#x}, {:#x}, {:#x}, {:#x}, EGL_NONE}};\n"
                      "EGLDisplay display = eglGetPlatformDisplayEXT({:#x}, NULL, backend);\n",
                      name, kAngleType, back_end.type, kAngleDeviceType, back_end.device, kPlatformAngle)};
}

// Mesa obeys these variables only where it picks the device itself, not on a device's own display.
bool environment_steers_mesa() {
  return to_lower(environment_variable("EGL_PLATFORM")) == "surfaceless" || environment_asks_for_software();
}

std::optional<EglDisplay> named_display(const EglLibrary& egl, Platform platform) {
  if (platform == Platform::Default) {
    return EglDisplay{egl.need<PFNEGLGETDISPLAYPROC>("eglGetDisplay")(EGL_DEFAULT_DISPLAY), "default",
                      "EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);\n"};
  }
  if (platform == Platform::Surfaceless && has_client_extension(egl, "EGL_MESA_platform_surfaceless")) {
    return EglDisplay{
        platform_display(egl, EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr), "surfaceless",
        "EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);\n"};
  }
  const auto* back_end = std::ranges::find(kAngleBackEnds, platform, &AngleBackEnd::platform);
  if (back_end != std::end(kAngleBackEnds) && has_client_extension(egl, "EGL_ANGLE_platform_angle"))
    return angle_display(egl, *back_end);
  return {};
}

}  // namespace

std::vector<EglDisplay> candidate_displays(const EglLibrary& egl, const NativeOptions& options,
                                           bool software) {
  if (options.device || options.platform == Platform::Device) {
    const std::vector<Device> devices = devices_of(egl);
    const auto index = static_cast<size_t>(options.device.value_or(0));
    if (index < devices.size()) return {device_display(egl, devices, index)};
    throw SetupError(fmt::format("there is no EGL device {}; the devices are: {}", index,
                                 devices.empty() ? "none" : join(describe_devices(egl), ", ")));
  }
  if (options.platform != Platform::Auto) {
    if (const auto display = named_display(egl, options.platform)) return {*display};
    throw SetupError(fmt::format("this EGL has no {} platform", name_of(options.platform)));
  }

  std::vector<EglDisplay> displays;
  const auto add_named = [&](Platform platform) {
    if (const auto display = named_display(egl, platform)) displays.push_back(*display);
  };
  const bool mesa_chooses = environment_steers_mesa();
  if (mesa_chooses) add_named(Platform::Surfaceless);
  const std::vector<Device> devices = software ? std::vector<Device>() : devices_of(egl);
  for (size_t i = 0; i < devices.size(); ++i) {
    if (!devices[i].software) displays.push_back(device_display(egl, devices, i));
  }
  if (!mesa_chooses) add_named(Platform::Surfaceless);
  add_named(Platform::Default);
  add_named(Platform::AngleSwiftShader);
  return displays;
}

std::vector<std::string> gpu_devices(const EglLibrary& egl) {
  std::vector<std::string> names;
  for (const Device& device : devices_of(egl)) {
    if (!device.software) names.push_back(device.name);
  }
  return names;
}

std::vector<std::string> describe_devices(const EglLibrary& egl) {
  std::vector<std::string> lines;
  for (const Device& device : devices_of(egl))
    lines.push_back(fmt::format("{} ({})", lines.size(), device.name));
  return lines;
}

}  // namespace alphacts
