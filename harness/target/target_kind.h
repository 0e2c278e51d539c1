// What --target can name. Code outside the harness asks a kind what it can do, and never compares its name.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>

#include "harness/target/native_options.h"
#include "harness/target/target.h"
#include "harness/target/web_options.h"

namespace alphacts {

struct TargetOptions {
  NativeOptions native;
  WebOptions web;
};

// The groups of command-line options that only some kinds use.
enum class TargetSetting : uint8_t {
  EglLibrary,
  EglDisplay,  // --device, --platform and --no-batches.
  Surface,
  GlesApi,
  DesktopApi,
  PreloadScript,
  Capture,
  CaptureCommand,
  Program,  // --browser and --browser-arg.
  DriverProgram,
  BrowserGl,
  WebDriverServer,  // --webdriver-url, which is then required, and --capabilities.
  Visitor,          // --listen and --wait. Somebody has to open an address, and there can be only one worker.
  NodeModule,
};

struct TargetKind {
  std::string name;
  // Called in a worker process, with an empty folder for the target's files. Throws SetupError, or InputError
  // for an option that cannot be used.
  std::function<std::unique_ptr<Target>(const TargetOptions&, const Path& scratch)> open;
  std::set<TargetSetting> settings;

  // Whether the harness calls GL itself, and plays the browser.
  bool is_driver = false;
  // Whether only a worker can tell how the target is best kept busy.
  bool may_be_gpu = false;
  // What every current implementation of this kind has. A run is red without one of them.
  std::set<std::string> usual_features;
  // How many cases Target::run gets at once. More than one shares work, but hides which of them crashed.
  size_t group_size = 1;
  // The default of --rerun-limit. Each rerun starts the target anew.
  size_t rerun_limit = 50;
  // How long opening may take, unless --timeout is longer.
  double seconds_to_start = 60;
  // Whether --jobs defaults to 1 instead of one for each core.
  bool single_session = false;
  // Whether something other than a case can end it, such as a user or a server's limit on a session. A death
  // is then not tried again after all the earlier cases: that takes long, and may meet the same limit.
  bool may_be_ended_from_outside = false;
  // Called in the main process before each worker is forked, for what has to outlive the workers. Throws as
  // `open` does.
  std::function<void(const TargetOptions&)> prepare = [](const TargetOptions&) {};
  // --webdriver-url without its secrets.
  std::function<std::string(const TargetOptions&)> public_url = [](const TargetOptions&) { return ""; };

  // Called in the main process with one line about the run, for a target that has a screen of its own.
  std::function<void(const std::string& status)> show_status = [](const std::string&) {};
  // The same with the lines that are to stay on that screen once alphacts has ended.
  std::function<void(const std::string& ending)> show_ending = [](const std::string&) {};
  // Releases resources that outlive the worker's processes, such as a remote WebDriver session. It runs no
  // matter how the worker ended, and what it prints on standard error always reaches the user.
  std::function<void(const TargetOptions&, const Path& scratch)> clean_up = [](const TargetOptions&,
                                                                               const Path&) {};
};

}  // namespace alphacts
