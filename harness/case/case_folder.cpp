#include "harness/case/case_folder.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {

Path CaseFolder::find(const std::string& name) const {
  Path file = folder_ / replace_all(name, "\\", "/");
  if (!allowed_ ||
      std::ranges::any_of(*allowed_, [&](const Path& folder) { return is_inside(file, folder); }))
    return file;
  throw InputError(fmt::format(
      "{} is the file {}, outside the folder that was given; to let it into the output, add --allow-files {}",
      name, real_path(file).string(), shell_quote(real_path(file).parent_path().string())));
}

}  // namespace alphacts
