#include "harness/native/presets.h"

#include <fmt/core.h>
#include <sys/utsname.h>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

std::optional<std::string> first_existing(std::initializer_list<std::string> names) {
  for (const std::string folder : {"/usr/local/share/", "/usr/share/", "/etc/"}) {
    for (const std::string& name : names) {
      std::error_code ignored;
      if (std::filesystem::exists(folder + name, ignored)) return folder + name;
    }
  }
  return {};
}

std::string lavapipe_manifest() {
  utsname system{};
  uname(&system);
  const auto found = first_existing(
      {fmt::format("vulkan/icd.d/lvp_icd.{}.json", system.machine), "vulkan/icd.d/lvp_icd.json"});
  if (!found)
    throw SetupError(
        "zink needs lavapipe, and no lvp_icd manifest was found (Debian package: mesa-vulkan-drivers)");
  return *found;
}

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

Environment software_environment(const std::string& renderer) {
  Environment environment{{"LIBGL_ALWAYS_SOFTWARE", "1"}, {"GALLIUM_DRIVER", renderer}};
  // Where another vendor's EGL is installed too, libglvnd would ask that one first.
  const auto mesa = first_existing({"glvnd/egl_vendor.d/50_mesa.json"});
  if (mesa && !is_set("__EGL_VENDOR_LIBRARY_FILENAMES") && !is_set("__EGL_VENDOR_LIBRARY_DIRS")) {
    environment["__EGL_VENDOR_LIBRARY_FILENAMES"] = *mesa;
  }
  return environment;
}

}  // namespace

std::string choice_of_driver_code(const Environment& environment) {
  if (environment.empty()) return {};
  std::string settings;
  // The others hold this machine's paths.
  for (const char* name : {"GALLIUM_DRIVER", "LIBGL_ALWAYS_SOFTWARE", "MESA_LOADER_DRIVER_OVERRIDE"}) {
    if (environment.contains(name))
      settings += fmt::format("  setenv(\"{}\", \"{}\", 1);\n", name, environment.at(name));
  }
  return "/* GALLIUM_DRIVER=llvmpipe tries another software driver, and an empty value the system's own. */\n"
         "const char *chosen = getenv(\"GALLIUM_DRIVER\");\nif (!chosen) {\n" +
         settings + "} else if (*chosen) {\n  setenv(\"LIBGL_ALWAYS_SOFTWARE\", \"1\", 0);\n}\n";
}

std::vector<Environment> software_environments(const std::string& renderer) {
  return {software_environment(renderer)};
}

std::vector<Environment> zink_environments(const std::string& renderer) {
  Environment on_cpu = software_environment(renderer);
  on_cpu["MESA_LOADER_DRIVER_OVERRIDE"] = renderer;
  if (!is_set("VK_ICD_FILENAMES") && !is_set("VK_DRIVER_FILES")) {
    on_cpu["VK_ICD_FILENAMES"] = lavapipe_manifest();
    return {on_cpu};
  }
  // zink takes only a CPU device with this variable, and only a GPU without it.
  Environment on_gpu = on_cpu;
  on_gpu.erase("LIBGL_ALWAYS_SOFTWARE");
  return {on_gpu, on_cpu};
}

}  // namespace alphacts
