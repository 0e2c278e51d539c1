// dEQP's command line and case lists.
#pragma once

#include <string>
#include <vector>

#include "harness/target/native_options.h"

namespace alphacts {

struct DeqpRequest {
  std::vector<std::string> patterns;  // An empty list selects the whole tier.
  std::string run_mode = "execute";
  std::string log_file = "TestResults.qpa";
  std::string export_file;  // Where txt-caselist writes the case list. Empty means the default name.
  std::optional<Platform> platform;
};

// Moves the --deqp-* options, with their values, out of `arguments`, each as one "--name=value".
std::vector<std::string> take_deqp_arguments(std::vector<std::string>& arguments);

// Options about windows, caches and the like are accepted and ignored. Throws InputError.
DeqpRequest parse_deqp_arguments(const std::vector<std::string>& arguments);

// One name a line, or dEQP's trie: {alpha{clear{a,b}}}. Throws InputError.
std::vector<std::string> parse_case_list(std::string_view bytes, const std::string& origin);

}  // namespace alphacts
