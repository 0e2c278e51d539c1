// A target as the command line describes it.
#pragma once

#include <string>

#include "harness/target/target_kind.h"

namespace alphacts {

struct TargetChoice {
  TargetKind kind;
  TargetOptions options;

  // The command-line options that choose it again, quoted for a shell. Credentials are left out.
  std::string arguments() const;

  // The features that these options turn off.
  std::set<std::string> features_given_up() const;
};

}  // namespace alphacts
