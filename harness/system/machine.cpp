#include "harness/system/machine.h"

#include <fmt/core.h>
#include <pwd.h>
#include <sched.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "harness/system/process.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

std::string distribution() {
  constexpr std::string_view kKey = "PRETTY_NAME=";
  std::ifstream file("/etc/os-release");
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(kKey)) return replace_all(line.substr(kKey.size()), "\"", "") + ", ";
  }
  return "";
}

std::string replace_word(std::string text, std::string_view word, std::string_view replacement) {
  const auto is_word_character = [&](size_t at) {
    return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_');
  };
  for (size_t at = 0; !word.empty() && (at = text.find(word, at)) != std::string::npos;) {
    const bool whole = (at == 0 || !is_word_character(at - 1)) && !is_word_character(at + word.size());
    if (whole) text.replace(at, word.size(), replacement);
    at += whole ? replacement.size() : word.size();
  }
  return text;
}

}  // namespace

std::string operating_system() {
  utsname system{};
  uname(&system);
  return fmt::format("{}{} {} {}", distribution(), system.sysname, system.release, system.machine);
}

int usable_cores() {
  cpu_set_t allowed;
  long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  long quota = 0;
  long period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && quota > 0 && period > 0) {
    cores = std::min(cores, (quota + period - 1) / period);
  }
  return static_cast<int>(cores);
}

std::string without_private_names(std::string text) {
  const passwd* account = getpwuid(geteuid());
  utsname system{};
  uname(&system);
  for (const std::string& home :
       {environment_variable("HOME"), std::string(account != nullptr ? account->pw_dir : "")}) {
    if (home.size() > 1) text = replace_word(text, home, "~");
  }
  for (const std::string& user :
       {environment_variable("USER"), std::string(account != nullptr ? account->pw_name : "")}) {
    text = replace_word(text, user, "USER");
  }
  return replace_word(text, system.nodename, "HOST");
}

}  // namespace alphacts
