// Node, with a module that makes WebGL contexts.
#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/web/browsers/launch.h"
#include "harness/web/capture/virtual_screen.h"
#include "harness/web/host.h"
#include "harness/web/wire/scripts.h"

namespace alphacts {
namespace {

// "gl 8.1.6". Empty unless `module` is the folder of a package.
std::string module_release(const Path& module) {
  std::ifstream file(module / "package.json");
  const Json package = Json::parse(file, nullptr, /*allow_exceptions=*/false);
  if (!package.contains("name") || !package.contains("version")) return {};
  return replace_all(package["name"].dump() + " " + package["version"].dump(), "\"", "");
}

class NodeHost final : public Host {
 public:
  NodeHost(const WebOptions& options, const Path& scratch)
      : node_{{need_program(options.browser, {"node", "nodejs"}, "nodejs")}}, module_(options.node_module) {
    std::error_code ignored;
    if (std::filesystem::exists(module_, ignored)) module_ = std::filesystem::absolute(module_);
    // headless-gl needs an X server, though it never shows anything.
    if (std::getenv("DISPLAY") == nullptr && find_program({"Xvfb"}))
      node_.environment = VirtualScreen(scratch).environment();
    product_ = "node " + std::string(trim(run_to_end({{node_.arguments[0], "--version"}}, 30).output));
    node_.arguments.insert(node_.arguments.end(), options.browser_arguments.begin(),
                           options.browser_arguments.end());

    write_file(scratch / "host.cjs", node_host_script());
    write_file(scratch / "runner.js", runner_script());
    auto [ours, theirs] = make_socket_pair();
    Command host = node_;
    host.arguments.insert(host.arguments.end(), {scratch / "host.cjs", scratch / "runner.js", module_});
    host.channel = theirs.get();
    child_ = spawn(host);
    channel_ = std::move(ours);
  }

  std::string exchange(const std::string& request) override {
    std::optional<std::string> reply;
    if (channel_.write_all(request + "\n")) reply = inbox_.receive_line(channel_);
    if (!reply) throw TargetLost("Node ended with " + describe_exit(wait_for(child_)));
    return *reply;
  }

  std::string product() const override { return product_ + " with " + Path(module_).filename().string(); }
  std::map<std::string, std::string> environment() const override {
    return {{"module", module_release(module_)},
            {"variables", graphics_variables()},
            {"screen", node_.environment.empty() ? "" : "Xvfb, without a GPU"}};
  }
  ReproducerKind reproducer_kind() const override { return ReproducerKind::NodeScript; }
  Capture capture_method() const override { return Capture::None; }
  ScreenPicture capture() override { throw SetupError("Node has no page"); }

  std::optional<Command> script_command(const Path& script) const override {
    Command command = node_;
    command.arguments.insert(command.arguments.end(), {script, module_});
    return command;
  }

 private:
  Command node_;
  std::string module_;
  std::string product_;
  pid_t child_ = 0;
  Descriptor channel_;
  Inbox inbox_;
};

}  // namespace

std::unique_ptr<Host> start_node(const WebOptions& options, const Path& scratch) {
  return std::make_unique<NodeHost>(options, scratch);
}

}  // namespace alphacts
