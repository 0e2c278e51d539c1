// Prints what is generated in C++: the case schema, the JavaScript runner, a random case or a pattern's
// bytes.
#include <cstdio>
#include <string>
#include <vector>

#include "harness/case/pixels/patterns.h"
#include "harness/case/write/case_writer.h"
#include "harness/case/write/schema.h"
#include "harness/system/text.h"
#include "harness/web/wire/scripts.h"
#include "suite/triage/fuzz/random_cases.h"

namespace alphacts {
namespace {

// Empty if the arguments name nothing.
std::string generated(const std::vector<std::string>& arguments) {
  if (arguments.size() == 1 && arguments[0] == "schema") return case_schema_text();
  if (arguments.size() == 1 && arguments[0] == "runner") return runner_script();
  if (arguments.size() == 3 && arguments[0] == "random") {
    const RandomSteps steps =
        arguments[2] == "browser" ? RandomSteps::ForBrowsers : RandomSteps::ForAnyTarget;
    return case_file_text(random_case(std::stoull(arguments[1]), 0, steps));
  }
  for (const auto& [pattern, name] : all_named<Pattern>()) {
    if (arguments.size() != 3 || arguments[0] != name) continue;
    const int side = std::stoi(arguments[1]);
    return std::string(as_text(generate(pattern, {side, side}, std::stoi(arguments[2])).bytes()));
  }
  return {};
}

}  // namespace
}  // namespace alphacts

int main(int argc, char** argv) {
  const std::string text = alphacts::generated({argv + 1, argv + argc});
  if (text.empty()) {
    std::fputs("usage: alphacts_print schema | runner | random SEED driver|browser | PATTERN SIDE SEED\n",
               stderr);
    return 2;
  }
  return std::fwrite(text.data(), 1, text.size(), stdout) == text.size() ? 0 : 1;
}
