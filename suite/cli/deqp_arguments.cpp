#include "suite/cli/deqp_arguments.h"

#include <fmt/core.h>

#include "harness/case/limits.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/gate/list_file.h"

namespace alphacts {
namespace {

std::vector<std::string> parse_trie(std::string_view text, const std::string& origin) {
  std::vector<std::string> names;
  std::vector<std::string> groups;  // The full names of the open groups, each ending in a dot.
  size_t start = text.find('{');
  for (size_t at = start; (at = text.find_first_of("{},", at)) != std::string_view::npos; start = ++at) {
    const std::string_view word = trim(text.substr(start, at - start));
    const std::string name = (groups.empty() ? "" : groups.back()) + std::string(word);
    if ((groups.empty() && (text[at] != '{' || !word.empty())) || name.size() > kMaxNameLength ||
        groups.size() > kMaxNameLength) {
      throw InputError(
          fmt::format("{}:{}: the braces do not match, or a name is too long", origin, place_in(text, at)));
    }
    if (text[at] == '{') {
      groups.push_back(word.empty() ? name : name + ".");
      continue;
    }
    if (!word.empty()) names.push_back(name);
    if (text[at] == '}') groups.pop_back();
  }
  if (!groups.empty())
    throw InputError(fmt::format("{}:{}: a brace is not closed", origin, place_in(text, text.size())));
  return names;
}

// dEQP's names for ANGLE's back ends are those of --platform.
Platform platform_named(const std::string& display_type) {
  std::vector<std::string> names;
  for (const auto& [platform, name] : all_named<Platform>()) {
    if (name == display_type) return platform;
    names.emplace_back(name);
  }
  throw InputError(fmt::format("--deqp-egl-display-type: alphacts cannot open \"{}\"; it has {}",
                               display_type, join(names, ", ")));
}

}  // namespace

std::vector<std::string> take_deqp_arguments(std::vector<std::string>& arguments) {
  std::vector<std::string> taken;
  std::vector<std::string> others;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    const bool has_value = argument.find('=') != std::string::npos || argument == "--deqp-stdin-caselist";
    if (!argument.starts_with("--deqp-")) {
      others.push_back(argument);
    } else if (has_value || i + 1 == arguments.size() || arguments[i + 1].starts_with("--")) {
      taken.push_back(argument);
    } else {
      taken.push_back(argument + "=" + arguments[++i]);
    }
  }
  arguments = std::move(others);
  return taken;
}

std::vector<std::string> parse_case_list(std::string_view bytes, const std::string& origin) {
  const std::string text = decode_text(bytes, origin);
  if (trim(text).starts_with('{')) return parse_trie(text, origin);
  std::vector<std::string> names;
  for (const ListLine& line : split_list(text, origin)) {
    std::string_view name = trim(line.text);
    if (name.starts_with("TEST: ")) name.remove_prefix(6);  // As txt-caselist writes it.
    if (!name.empty() && !name.starts_with('#') && !name.starts_with("GROUP: ")) names.emplace_back(name);
  }
  return names;
}

DeqpRequest parse_deqp_arguments(const std::vector<std::string>& arguments) {
  DeqpRequest request;
  for (const std::string& argument : arguments) {
    const size_t equals = argument.find('=');
    const std::string name = argument.substr(0, equals);
    const std::string value = equals == std::string::npos ? "" : argument.substr(equals + 1);
    if (equals == argument.size() - 1) throw InputError(name + ": the value is empty");
    const auto select = [&](const std::vector<std::string>& names) {
      if (names.empty()) throw InputError(name + " names no case");
      request.patterns.insert(request.patterns.end(), names.begin(), names.end());
    };
    if (name == "--deqp-case") select(parse_case_list(replace_all(value, ",", "\n"), name));
    if (name == "--deqp-caselist") select(parse_case_list(value, name));
    if (name == "--deqp-caselist-file") select(parse_case_list(read_file(value, kMaxListBytes), value));
    if (name == "--deqp-stdin-caselist")
      select(parse_case_list(read_file("/dev/stdin", kMaxListBytes), "standard input"));
    if (name == "--deqp-runmode") request.run_mode = value;
    if (name == "--deqp-log-filename") request.log_file = value;
    if (name == "--deqp-caselist-export-file") request.export_file = value;
    if (name == "--deqp-egl-display-type") request.platform = platform_named(value);
    if (name == "--deqp-gl-context-type" && value != "egl")
      throw InputError(fmt::format("{}: alphacts cannot make \"{}\" contexts, only egl ones", name, value));
    if (name == "--deqp-fraction" || name.starts_with("--deqp-exclude"))
      throw InputError(name + " is not supported; use --shard or --skips");
  }
  return request;
}

}  // namespace alphacts
