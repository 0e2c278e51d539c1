#include "suite/triage/bundle/markdown.h"

#include <fmt/core.h>

#include "harness/system/text.h"

namespace alphacts {

// The fence is longer than any run of backticks in the text, so the text cannot close the block.
std::string code_block(const std::string& text, const std::string& language) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}{2}\n{1}\n{0}\n\n", fence, text.substr(0, text.find_last_not_of(" \n") + 1),
                     language);
}

std::string code_span(const std::string& text) {
  return "`" + replace_all(replace_all(replace_all(text, "`", "'"), "\n", " "), "|", "\\|") + "`";
}

}  // namespace alphacts
