// How every part of the model refuses a case.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace alphacts {

// A case that cannot be run, or whose `expect` contradicts the reference.
struct InvalidCase : std::runtime_error {
  explicit InvalidCase(const std::string& cause) : std::runtime_error(cause) {}
  size_t step = 0;
};

// A texelFetch that GL ES leaves undefined, in a case that is not for browsers only.
struct FetchOutOfRange : InvalidCase {
  explicit FetchOutOfRange(bool lacks_level)
      : InvalidCase("only WebGL defines a texelFetch out of range, so this needs \"webOnly\""),
        by_level(lacks_level) {}
  bool by_level;  // Otherwise the texture has that level, and the coordinates are outside it.
};

}  // namespace alphacts
