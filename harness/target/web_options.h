#pragma once

#include <functional>
#include <string>
#include <vector>

#include "reference/webgl/enums.h"

namespace alphacts {

enum class Capture : uint32_t { Auto, Screenshot, Screen, None };
enum class BrowserGl : uint32_t { SwiftShader, System };

template <>
std::span<const Named<Capture>> all_named();
template <>
std::span<const Named<BrowserGl>> all_named();

struct WebOptions {
  std::string browser;  // The browser's or Node's program, where PATH will not do.
  std::string driver;   // chromedriver or WebKitWebDriver, likewise.
  std::vector<std::string> browser_arguments;
  BrowserGl gl = BrowserGl::SwiftShader;
  Capture capture = Capture::Auto;
  std::string capture_command;  // For a shell. It takes the place of `capture`.
  std::string preload_script;
  std::string webdriver_url;
  std::string capabilities;  // A JSON object, or a file that holds one.
  std::string listen = "127.0.0.1";
  double seconds_to_wait = 300;  // For a browser to open the address, or to come back.
  std::string node_module = "gl";
  // Chromium and Firefox print their console's messages on standard error. WebKit never does under
  // automation.
  bool logs_console = false;
  double timeout = 60;  // The worker's, for the waits that the harness has to bound itself.
  // Stops that timeout, or starts it anew, around a wait that is no case's doing.
  std::function<void(bool paused)> pause_timeout = [](bool) {};
  // Whether to find out how Chromium composites. That takes half a second, so only a run's first worker does.
  bool asks_how_it_composites = false;
};

}  // namespace alphacts
