#include "harness/native/egl_display.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include "harness/native/driver.h"
#include "harness/system/descriptor.h"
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
constexpr EGLint kAngleNativePlatform = 0x348F;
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

// What a platform's display is made from.
struct NativeDisplay {
  std::function<void*()> get = [] { return nullptr; };
  std::string code = "NULL";
  std::string preparing_code;
};

// The call comes from EGL_EXT_platform_base or from EGL 1.5. Android has only the second.
EglDisplay platform_display(const EglLibrary& egl, std::string description, EGLenum platform,
                            const std::string& platform_code, const NativeDisplay& native = {},
                            std::vector<EGLint> attributes = {}) {
  const bool by_extension = has_client_extension(egl, "EGL_EXT_platform_base");
  const char* name = by_extension ? "eglGetPlatformDisplayEXT" : "eglGetPlatformDisplay";
  std::string code = native.preparing_code;
  if (!attributes.empty()) {
    code += fmt::format("const {} backend[] = {{{:#x}, EGL_NONE}};\n", by_extension ? "EGLint" : "EGLAttrib",
                        fmt::join(attributes, ", "));
  }
  code += fmt::format("EGLDisplay display = {}({}, {}, {});\n", name, platform_code, native.code,
                      attributes.empty() ? "NULL" : "backend");
  attributes.push_back(EGL_NONE);
  const auto open = [&egl, name, by_extension, platform, get = native.get, attributes] {
    if (by_extension)
      return egl.need<PFNEGLGETPLATFORMDISPLAYEXTPROC>(name)(platform, get(), attributes.data());
    const std::vector<EGLAttrib> wide(attributes.begin(), attributes.end());
    return egl.need<PFNEGLGETPLATFORMDISPLAYPROC>(name)(platform, get(), wide.data());
  };
  return {open, std::move(description), code};
}

EglDisplay device_display(const EglLibrary& egl, const std::vector<Device>& devices, size_t index) {
  const NativeDisplay native{[handle = devices[index].handle] { return handle; },
                             fmt::format("devices[{}]", index),
                             fmt::format("EGLDeviceEXT devices[{0}] = {{0}};\nEGLint device_count = 0;\n"
                                         "eglQueryDevicesEXT({0}, devices, &device_count);\n",
                                         index + 1)};
  EglDisplay display = platform_display(egl, fmt::format("device {} ({})", index, devices[index].name),
                                        EGL_PLATFORM_DEVICE_EXT, "EGL_PLATFORM_DEVICE_EXT", native);
  display.is_gpu = !devices[index].software;
  return display;
}

// ANGLE opens a window system unless it is told not to, and older builds cannot be told.
std::vector<EglDisplay> angle_displays(const EglLibrary& egl, const AngleBackEnd& back_end) {
  const auto display = [&](std::string_view how, std::vector<EGLint> attributes) {
    attributes.insert(attributes.begin(), {kAngleType, back_end.type, kAngleDeviceType, back_end.device});
    return platform_display(egl, fmt::format("{}{}", name_of(back_end.platform), how), kPlatformAngle,
                            fmt::format("{:#x} /* EGL_PLATFORM_ANGLE_ANGLE */", kPlatformAngle), {},
                            attributes);
  };
  std::vector displays{display("", {}), display(" without a window system",
                                                {kAngleNativePlatform, EGL_PLATFORM_SURFACELESS_MESA})};
  displays.back().advice =
      back_end.type == kAngleTypeVulkan
          ? "ANGLE needs a Vulkan driver, and a build that has its offscreen display or else an X display; "
            "vulkaninfo lists the drivers, and xvfb-run gives a display"
          : "this ANGLE needs a build with that back end, and may need an X display, which xvfb-run gives";
  return displays;
}

void* open_gbm_device(const std::string& file) {
  const auto create =
      reinterpret_cast<void* (*)(int)>(load_entry_point({"libgbm.so.1"}, "gbm_create_device", ""));
  // The descriptor and the device last as long as the process, like the display.
  const int descriptor = open(file.c_str(), O_RDWR | O_CLOEXEC);
  if (descriptor < 0) throw SetupError(errno_text());
  void* device = create(descriptor);
  if (device == nullptr) throw SetupError("libgbm does not accept it");
  return device;
}

std::vector<EglDisplay> gbm_displays(const EglLibrary& egl, DrmNode kind) {
  std::vector<EglDisplay> displays;
  if (!has_client_extension(egl, "EGL_KHR_platform_gbm") &&
      !has_client_extension(egl, "EGL_MESA_platform_gbm"))
    return displays;
  for (const std::string& file : drm_nodes(kind)) {
    const NativeDisplay native{
        [file] { return open_gbm_device(file); }, fmt::format("create_device(open(\"{}\", O_RDWR))", file),
        "void *gbm = dlopen(\"libgbm.so.1\", RTLD_NOW);\n"
        "void *(*create_device)(int) = (void *(*)(int))dlsym(gbm, \"gbm_create_device\");\n"};
    displays.push_back(
        platform_display(egl, "gbm (" + file + ")", EGL_PLATFORM_GBM_KHR, "EGL_PLATFORM_GBM_KHR", native));
    displays.back().includes = "#include <dlfcn.h>\n#include <fcntl.h>\n";
  }
  return displays;
}

void append(std::vector<EglDisplay>& displays, const std::vector<EglDisplay>& more) {
  displays.insert(displays.end(), more.begin(), more.end());
}

// Mesa obeys these variables only where it picks the device itself, not on a device's own display.
bool environment_steers_mesa() {
  return to_lower(environment_variable("EGL_PLATFORM")) == "surfaceless" || environment_asks_for_software() ||
         !environment_variable("DRI_PRIME").empty();
}

std::vector<EglDisplay> named_displays(const EglLibrary& egl, Platform platform) {
  if (platform == Platform::Default) {
    return {{[&egl] { return egl.need<PFNEGLGETDISPLAYPROC>("eglGetDisplay")(EGL_DEFAULT_DISPLAY); },
             "default", "EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);\n"}};
  }
  if (platform == Platform::Surfaceless && has_client_extension(egl, "EGL_MESA_platform_surfaceless"))
    return {
        platform_display(egl, "surfaceless", EGL_PLATFORM_SURFACELESS_MESA, "EGL_PLATFORM_SURFACELESS_MESA")};
  if (platform == Platform::Gbm) {
    std::vector<EglDisplay> displays = gbm_displays(egl, DrmNode::Render);
    append(displays, gbm_displays(egl, DrmNode::Card));
    return displays;
  }
  const auto* back_end = std::ranges::find(kAngleBackEnds, platform, &AngleBackEnd::platform);
  if (back_end != std::end(kAngleBackEnds) && has_client_extension(egl, "EGL_ANGLE_platform_angle"))
    return angle_displays(egl, *back_end);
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
    std::vector<EglDisplay> displays = named_displays(egl, options.platform);
    if (!displays.empty()) return displays;
    throw SetupError(fmt::format("this EGL has no {} platform{}", name_of(options.platform),
                                 options.platform == Platform::Gbm ? ", or /dev/dri has no device" : ""));
  }

  std::vector<EglDisplay> displays;
  const bool mesa_chooses = environment_steers_mesa();
  if (mesa_chooses) append(displays, named_displays(egl, Platform::Surfaceless));
  const std::vector<Device> devices = software ? std::vector<Device>() : devices_of(egl);
  for (size_t i = 0; i < devices.size(); ++i) {
    if (!devices[i].software) displays.push_back(device_display(egl, devices, i));
  }
  // The surfaceless platform always answers, with software if need be, so a board's own driver comes first.
  // A card may be only a screen, though.
  if (!software) append(displays, gbm_displays(egl, DrmNode::Render));
  if (!mesa_chooses) append(displays, named_displays(egl, Platform::Surfaceless));
  if (!software) append(displays, gbm_displays(egl, DrmNode::Card));
  append(displays, named_displays(egl, Platform::Default));
  append(displays, named_displays(egl, Platform::AngleSwiftShader));
  return displays;
}

std::map<int, std::string> gpu_devices(const EglLibrary& egl) {
  std::map<int, std::string> names;
  for (int number = 0; const Device& device : devices_of(egl)) {
    if (!device.software) names[number] = device.name;
    ++number;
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
