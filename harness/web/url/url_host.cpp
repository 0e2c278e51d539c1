#include "harness/web/url/url_host.h"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>

#include "harness/system/errors.h"
#include "harness/web/url/user_agent.h"

namespace alphacts {
namespace {

// The worker's own timeout does not run while its target is being opened.
constexpr double kLeastSecondsToAnswer = 60;
constexpr int kPollMilliseconds = 100;

class UrlHost final : public Host {
 public:
  UrlHost(const Relay& relay, const WebOptions& options)
      : relay_(relay.connect()), seconds_to_answer_(std::max(2 * options.timeout, kLeastSecondsToAnswer)) {
    const bool had_visitor = receive_line(seconds_to_answer_) == Relay::kHadVisitorLine;
    std::optional<std::string> user_agent = receive_line(options.seconds_to_wait);
    if (!user_agent && had_visitor) {
      throw SetupError(
          fmt::format("the page left and did not come back within {:g} s; --wait gives more time",
                      options.seconds_to_wait));
    }
    if (!user_agent) {
      throw SetupError(
          fmt::format("no browser opened the address within {:g} s. --wait gives more time; another "
                      "device needs --listen, adb reverse or an SSH tunnel",
                      options.seconds_to_wait));
    }
    user_agent_ = std::move(*user_agent);
  }

  std::string exchange(const std::string& request) override {
    relay_.write_all(request + "\n");
    const std::optional<std::string> line = receive_line(seconds_to_answer_);
    if (!line) throw TargetTimedOut(fmt::format("the page gave no answer within {:g} s", seconds_to_answer_));
    if (line->starts_with(Relay::kReplyMark)) return line->substr(1);
    throw PageLeft(line->substr(1), line->starts_with(Relay::kAnnouncedDepartureMark));
  }

  std::string product() const override { return browser_in(user_agent_); }
  std::string operating_system() const override { return system_in(user_agent_); }
  Capture capture_method() const override { return Capture::None; }
  ScreenPicture capture() override { throw SetupError("a page cannot capture itself"); }
  bool ends_frames_uncaptured() const override { return true; }

 private:
  std::optional<std::string> receive_line(double seconds) {
    for (const double deadline = seconds_now() + seconds; seconds_now() < deadline;) {
      if (auto line = inbox_.take_until('\n')) return line;
      pollfd events{relay_.get(), POLLIN, 0};
      if (poll(&events, 1, kPollMilliseconds) <= 0) continue;
      if (!inbox_.receive(relay_)) throw SetupError("the page's server has ended");
    }
    return inbox_.take_until('\n');
  }

  Descriptor relay_;
  Inbox inbox_;
  double seconds_to_answer_;
  std::string user_agent_;
};

}  // namespace

std::unique_ptr<Host> wait_for_visitor(const Relay& relay, const WebOptions& options) {
  return std::make_unique<UrlHost>(relay, options);
}

}  // namespace alphacts
