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

void check_target_options(TargetChoice& target) {
  const std::vector<std::string> names = target_names();
  if (std::ranges::find(names, target.name) == names.end()) {
    throw InputError(fmt::format("--target: unknown target \"{}\"; did you mean \"{}\"? The targets are {}",
                                 target.name, nearest_word(target.name, {names.begin(), names.end()}),
                                 join(names, ", ")));
  }
  const auto refuse_unless = [&](bool fits, bool given, const char* options) {
    if (given && !fits)
      throw InputError(fmt::format("the target {} has no use for {}", target.name, options));
  };
  const NativeOptions& native = target.native;
  const WebOptions& web = target.web;
  const bool on_egl = !target.is_web() && target.name != "osmesa";
  const bool remote = target.name == "webdriver";
  refuse_unless(on_egl, !native.egl_library.empty(), "--egl-library");
  refuse_unless(on_egl, native.device || native.platform != Platform::Auto, "--device or --platform");
  refuse_unless(on_egl, native.surface != NativeSurface::Fbo, "--surface");
  refuse_unless(on_egl || (!target.is_web() && native.api == Api::Gl), native.api != Api::Auto, "this --api");
  refuse_unless(target.is_web(), !web.preload_script.empty(), "--preload-script");
  refuse_unless(target.is_web() && target.name != "node", web.capture != Capture::Auto, "--capture");
  refuse_unless(target.is_web() && !remote, !web.browser.empty() || !web.browser_arguments.empty(),
                "--browser or --browser-arg");
  refuse_unless(target.name == "chromium" || target.name == "webkit", !web.driver.empty(), "--driver");
  refuse_unless(target.name == "chromium", web.gl != WebOptions{}.gl, "--browser-gl");
  refuse_unless(remote, !web.webdriver_url.empty() || !web.capabilities.empty(),
                "--webdriver-url or --capabilities");
  refuse_unless(target.name == "node", web.node_module != WebOptions{}.node_module, "--node-module");
  if (remote && web.webdriver_url.empty()) throw InputError("the target webdriver needs --webdriver-url");

  // Given a bare file name, the dynamic loader would search everywhere but the working folder.
  std::error_code ignored;
  std::string& library = target.native.egl_library;
  if (library.find('/') == std::string::npos && std::filesystem::exists(library, ignored))
    library = "./" + library;
}

}  // namespace alphacts
