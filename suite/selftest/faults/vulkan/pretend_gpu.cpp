// A Vulkan driver that passes everything on to lavapipe, but says that its device is a discrete GPU. It
// declares the little that it needs of Vulkan, so that the tests need no Vulkan headers.
#include <dlfcn.h>

#include <cstdint>
#include <string_view>

namespace {

using Function = void (*)();
using FindFunction = Function (*)(void* instance, const char* name);

constexpr uint32_t kDiscreteGpu = 2;

// How VkPhysicalDeviceProperties and VkPhysicalDeviceProperties2 start.
struct Properties {
  uint64_t versions;
  uint64_t ids;
  uint32_t device_type;
};
struct Properties2 {
  uint32_t structure_type;
  void* next;
  Properties properties;
};

void (*real_properties)(void*, Properties*) = nullptr;
void (*real_properties2)(void*, Properties2*) = nullptr;

void get_properties(void* device, Properties* out) {
  real_properties(device, out);
  out->device_type = kDiscreteGpu;
}

void get_properties2(void* device, Properties2* out) {
  real_properties2(device, out);
  out->properties.device_type = kDiscreteGpu;
}

template <class Pointer>
Pointer from_lavapipe(const char* name) {
  return reinterpret_cast<Pointer>(dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name));
}

}  // namespace

// The loader finds these by their names.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" int vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t* version) {
  return from_lavapipe<int (*)(uint32_t*)>("vk_icdNegotiateLoaderICDInterfaceVersion")(version);
}

extern "C" Function vk_icdGetInstanceProcAddr(void* instance, const char* name) {
  const Function real = from_lavapipe<FindFunction>("vk_icdGetInstanceProcAddr")(instance, name);
  if (real == nullptr) return nullptr;
  if (std::string_view(name) == "vkGetPhysicalDeviceProperties") {
    real_properties = reinterpret_cast<decltype(real_properties)>(real);
    return reinterpret_cast<Function>(get_properties);
  }
  if (std::string_view(name).starts_with("vkGetPhysicalDeviceProperties2")) {
    real_properties2 = reinterpret_cast<decltype(real_properties2)>(real);
    return reinterpret_cast<Function>(get_properties2);
  }
  return real;
}
// NOLINTEND(readability-identifier-naming)
