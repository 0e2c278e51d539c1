#include "suite/cli/help_texts.h"

#include <map>

namespace alphacts {

std::string_view help_footer(std::string_view command) {
  static const std::map<std::string_view, std::string_view> kFooters{
      {"", R"(Examples:
  alphacts run                       the standard tier on the system's driver
  alphacts run --help                each command has examples of its own
  alphacts --deqp-case='alpha.techniques.*'    as a dEQP binary

Exit codes: 0 green; 1 something failed the gate; 2 bad usage, input or output; 3 the target did not start.)"},
      {"run", R"(Examples:
  alphacts run --tier smoke
  alphacts run --target softpipe --filter 'alpha.mask.*' --output results
  alphacts run --target chromium my-case.json
  alphacts run --target url --listen 0.0.0.0 --capture none    any browser that opens the printed address
  alphacts run --baseline fails.txt --expect-renderer radeonsi --shard 1/4 --output shard-1)"},
      {"survey", R"(Examples:
  alphacts survey
  alphacts survey --tier full --output h200)"},
      {"report", R"(Examples:
  alphacts report shard-1 shard-2 --output merged
  alphacts report results/llvmpipe results/chromium --output compared)"},
      {"list", R"(Examples:
  alphacts list --tier smoke
  alphacts list --tier full --filter 'alpha.sweep.*')"},
      {"coverage", R"(Examples:
  alphacts coverage
  alphacts coverage --filter 'alpha.blend.*' --all-gaps
  alphacts coverage results/softpipe    what that target really judged)"},
      {"export", R"(Examples:
  alphacts export --format khronos --tier smoke --output pages
  alphacts export --format wpt --filter 'alpha.page.*' --output wpt/webgl/alpha)"},
      {"validate", R"(Examples:
  alphacts validate my-case.json
  alphacts validate my-cases/)"},
      {"explain", R"(Examples:
  alphacts explain alpha.techniques.3_clear_alpha_last.webgl1.red
  alphacts explain my-case.json --at 2,3 --output pictures)"},
      {"rules", R"(Examples:
  alphacts rules
  alphacts rules 'comp.*' --cases)"},
      {"targets", R"(Examples:
  alphacts targets
  alphacts targets egl --egl-library angle/libEGL.so)"},
      {"bug", R"(Examples:
  alphacts bug alpha.blend.clamped_destination.canvas.clear --target softpipe --output bug
  alphacts bug my-case.json --target firefox --results results --output bug

Exit codes: 0 the bundle's reproducer shows the fault; 1 the case does not fail, so there is no bundle;
4 the reproducer was not seen to show the fault; 2 and 3 as for `run`.)"},
      {"fuzz", R"(Examples:
  alphacts fuzz --target zink --seconds 300
  alphacts fuzz --target chromium --seed 7 --count 1000 --output findings)"},
  };
  return kFooters.at(command);
}

}  // namespace alphacts
