#include "suite/cli/option_checks.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr double kLargestOption = 2'000'000'000;

std::pair<int, int> parse_pair(const char* option, const std::string& text, char separator,
                               const char* example) {
  const std::vector<std::string_view> parts = split(text, separator);
  if (parts.size() != 2)
    throw InputError(fmt::format("{}: expected something like {}, found \"{}\"", option, example, text));
  const auto number = [&](std::string_view part) {
    return static_cast<int>(parse_number(option, std::string(part), 0, true));
  };
  return {number(parts[0]), number(parts[1])};
}

}  // namespace

double parse_number(const std::string& option, const std::string& text, double least, bool whole) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool in_range = value >= least && value <= kLargestOption;
  if (error == std::errc() && end == text.data() + text.size() && in_range &&
      (!whole || value == std::floor(value)))
    return value;
  throw InputError(fmt::format("{}: expected a {}number from {} to {}, found \"{}\"",
                               split(option, ',').back(), whole ? "whole " : "", least, kLargestOption,
                               text));
}

Shard parse_shard(const std::string& text) {
  const auto [index, count] = parse_pair("--shard", text, '/', "1/4");
  if (index >= 1 && index <= count && count <= kMaxShards) return {index, count};
  throw InputError(
      fmt::format("--shard: in I/N, I counts from 1 to N and N is at most {}; found {}", kMaxShards, text));
}

Point parse_point(const std::string& text) {
  const auto [x, y] = parse_pair("--at", text, ',', "3,0");
  return {x, y};
}

}  // namespace alphacts
