#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/cli/commands.h"
#include "suite/cli/known_targets.h"

namespace alphacts {

int targets_command(const WorkerOptions& options, const std::vector<std::string>& names) {
  bool all_start = true;
  for (const std::string& name : names.empty() ? target_names() : names) {
    WorkerOptions chosen = options;
    chosen.target.kind = target_kind_named(name);
    if (names.empty() && chosen.target.kind.settings.contains(TargetSetting::Visitor)) {
      fmt::print("{0:<10} cannot  it waits for a browser only if it is named: alphacts targets {0}\n", name);
      continue;
    }
    try {
      const TargetInfo info = Worker(chosen, {}).wait_until_ready();
      fmt::print("{:<10} ready   {}\n", name, printable(info.renderer + "; " + info.version));
      if (!names.empty()) {
        fmt::print("{:<18} --require: {}\n", "",
                   printable(join({info.features.begin(), info.features.end()}, " ")));
      }
      if (info.details.contains("devices"))
        fmt::print("{:<18} --device: {}\n", "", printable(info.details.at("devices")));
    } catch (const SetupError& error) {
      all_start = false;
      fmt::print("{:<10} cannot  {}\n", name,
                 printable(names.empty() ? first_line(error.what()) : error.what()));
    }
    std::fflush(stdout);
  }
  // Few machines have every target, so only one that was asked for by name has to start.
  return names.empty() || all_start ? kGreen : kNoTarget;
}

}  // namespace alphacts
