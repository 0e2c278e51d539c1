// Something that runs the JavaScript step runner: a browser or Node.
#pragma once

#include "harness/system/json.h"
#include "harness/target/target.h"
#include "harness/target/web_options.h"
#include "harness/web/capture/screen_picture.h"

namespace alphacts {

// A host does not clean up its child processes and files. The worker's supervisor removes them, no matter how
// the worker ends.
class Host {
 public:
  virtual ~Host() = default;

  // Passes a request to the runner's Service. Throws TargetLost.
  virtual std::string exchange(const std::string& request) = 0;
  // The product and its version.
  virtual std::string product() const = 0;
  virtual std::string operating_system() const;
  // The real renderer, if it is known and pages are told another.
  virtual std::string hidden_renderer() const { return {}; }
  // What draws the page, if the browser was asked.
  virtual std::string compositing() const { return {}; }
  // As in a Recording. Empty if somebody else started it.
  virtual std::map<std::string, std::string> environment() const { return {}; }

  // Never Auto.
  virtual Capture capture_method() const = 0;
  virtual ScreenPicture capture() = 0;
  // Whether, without a capture, a case runs up to its first page check, and not just to its first frame's
  // end.
  virtual bool ends_frames_uncaptured() const { return false; }

  // For a host without a DOM: Node's command line for a script. Nothing for a browser.
  virtual std::optional<Command> script_command(const Path&) const { return {}; }
  virtual ReproducerKind reproducer_kind() const { return ReproducerKind::WebPage; }

  // Calls a method of the runner's Service. Throws TargetLost.
  Json call(std::string_view method, Json argument);
};

// These throw SetupError. `scratch` is an empty folder for profiles and logs.
std::unique_ptr<Host> start_chromium(const WebOptions& options, const Path& scratch);
std::unique_ptr<Host> start_firefox(const WebOptions& options, const Path& scratch);
std::unique_ptr<Host> start_webkit(const WebOptions& options, const Path& scratch);
std::unique_ptr<Host> start_remote_webdriver(const WebOptions& options, const Path& scratch);
std::unique_ptr<Host> start_node(const WebOptions& options, const Path& scratch);

// If `scratch` holds the id of a session on a remote WebDriver server, ends that session.
void end_remote_session(const WebOptions& options, const Path& scratch);

}  // namespace alphacts
