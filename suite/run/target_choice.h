// A target as the command line describes it.
#pragma once

#include "harness/target/native_options.h"
#include "harness/target/target.h"
#include "harness/target/web_options.h"

namespace alphacts {

struct TargetChoice {
  std::string name = "egl";
  NativeOptions native;
  WebOptions web;

  bool is_web() const;
  // The options that choose it again, quoted for a shell. Credentials are left out.
  std::string arguments() const;
  // Only a worker process does this. Throws SetupError or InputError.
  std::unique_ptr<Target> open(const Path& scratch) const;
};

std::vector<std::string> target_names();

}  // namespace alphacts
