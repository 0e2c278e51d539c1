#include "harness/native/driver.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include "harness/system/errors.h"

namespace alphacts {

void* load_entry_point(const std::vector<std::string>& names, const char* entry, std::string_view advice) {
  std::string problem;
  for (const std::string& name : names) {
    void* library = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
    void* symbol = library != nullptr ? dlsym(library, entry) : nullptr;
    if (symbol != nullptr) return symbol;
    const char* cause = dlerror();
    if (problem.empty()) problem = fmt::format("cannot load {}: {}", name, cause != nullptr ? cause : entry);
  }
  throw SetupError(problem + std::string(advice));
}

}  // namespace alphacts
