#include "harness/web/url/relay.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <thread>

#include "harness/system/errors.h"
#include "harness/system/json.h"
#include "harness/system/process.h"
#include "harness/system/text.h"
#include "harness/web/url/listener.h"
#include "harness/web/url/qr_code.h"
#include "harness/web/url/visitor_routes.h"

namespace alphacts {
namespace {

constexpr double kSecondsOfSilence = 10;
constexpr double kSecondsBetweenLooks = 0.1;  // At whether the worker is still there.
constexpr double kSecondsToSayGoodbye = 2;

// It is in the abstract namespace, which leaves no file behind.
sockaddr_un local_address(const std::string& name) {
  sockaddr_un address{.sun_family = AF_UNIX};
  name.copy(&address.sun_path[1], name.size());
  return address;
}

Descriptor local_socket() { return Descriptor(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0)); }

Descriptor listen_for_workers(const std::string& name) {
  Descriptor listening = local_socket();
  const sockaddr_un address = local_address(name);
  if (bind(listening.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      listen(listening.get(), 4) != 0)
    throw SetupError("cannot listen for workers: " + errno_text());
  return listening;
}

// Such a socket has no permissions, so any user can connect.
bool is_own_user(const Descriptor& peer) {
  ucred credentials{};
  socklen_t size = sizeof credentials;
  return getsockopt(peer.get(), SOL_SOCKET, SO_PEERCRED, &credentials, &size) == 0 &&
         credentials.uid == geteuid();
}

bool has_hung_up(const Descriptor& peer) {
  pollfd events{peer.get(), POLLRDHUP, 0};
  return poll(&events, 1, 0) > 0;
}

void tell_user(const std::string& advice) { std::fputs(("\n" + advice + "\n").c_str(), stderr); }

std::optional<Visitor> wait_for_visit(Visits& visits, const Descriptor& worker, const std::string& url) {
  const double time_to_ask = seconds_now() + kSecondsOfSilence;
  bool may_ask = visits.has_had_visitor();
  while (!has_hung_up(worker)) {
    if (auto visitor = visits.claim_visit(kSecondsBetweenLooks)) return visitor;
    if (!may_ask || seconds_now() < time_to_ask) continue;
    tell_user(
        fmt::format("the page does not answer; bring it to the front, reload it, or open {} again", url));
    may_ask = false;
  }
  return {};
}

// Empty if the worker has gone.
std::string wait_for_answer(Visits& visits, const Descriptor& worker, const std::string& url) {
  try {
    for (bool may_ask = true; !has_hung_up(worker);) {
      if (const auto reply = visits.take_reply(kSecondsBetweenLooks)) return Relay::kReplyMark + *reply;
      if (!may_ask || !visits.is_silent()) continue;
      tell_user(fmt::format("the page is silent; if its tab has crashed, open {} again", url));
      may_ask = false;
    }
    return {};
  } catch (const PageLeft& departure) {
    const char mark = departure.was_announced ? Relay::kAnnouncedDepartureMark : Relay::kSilentDepartureMark;
    return mark + std::string(departure.what());
  }
}

void serve_worker(Visits& visits, const Descriptor& worker, const std::string& url) {
  const auto send_line = [&](std::string text) {
    worker.write_all(replace_all(std::move(text), "\n", " ") + "\n");
  };
  send_line(visits.has_had_visitor() ? Relay::kHadVisitorLine : "");
  const std::optional<Visitor> visitor = wait_for_visit(visits, worker, url);
  if (!visitor) return;
  send_line(visitor->user_agent);
  Inbox inbox;
  while (std::optional<std::string> request = inbox.receive_line(worker)) {
    visits.send_request(std::move(*request));
    send_line(wait_for_answer(visits, worker, url));
  }
}

[[noreturn]] void relay_main(const Listener& pages, const std::string& secret, const Descriptor& workers,
                             const Descriptor& control) {
  // After Ctrl-C, the page is still told that the run has ended.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(signal, SIG_IGN);
  try {
    Visits visits(kSecondsOfSilence);
    const HttpServer server(pages.socket, secret, [&](HttpRequest request) {
      return answer_visitor(visits, std::move(request), tell_user);
    });
    std::thread([&] {
      for (;;) {
        const Descriptor worker(accept(workers.get(), nullptr, nullptr));
        if (is_own_user(worker))
          serve_worker(visits, worker, fmt::format("{}/{}/", pages.origins.front(), secret));
      }
    }).detach();
    Inbox inbox;
    std::string ending = "The run has ended.\nNext: read the result in the terminal.";
    while (const std::optional<std::string> line = inbox.receive_line(control)) {
      const Json message = Json::parse(*line);
      if (message.contains("status")) visits.show(message["status"]);
      ending = message.value("ending", ending);
    }
    visits.finish(ending, kSecondsToSayGoodbye);
    usleep(static_cast<useconds_t>(1e6 * kSecondsBetweenLooks));  // Its last answer is still being written.
    _exit(0);
  } catch (const std::exception& error) {
    std::fputs(fmt::format("{}\n", error.what()).c_str(), stderr);
    _exit(1);
  }
}

void print_invitation(const Listener& pages, const std::string& secret) {
  fmt::print("Open this address in the browser to test, and keep the page in front:\n");
  for (const std::string& origin : pages.origins) fmt::print("  {}/{}/\n", origin, secret);
  if (isatty(STDOUT_FILENO) != 0)
    fmt::print("{}", qr_code_for_terminal(fmt::format("{}/{}/", pages.origins.front(), secret)));
  std::fflush(nullptr);
}

}  // namespace

Relay::Relay(const std::string& listen) : socket_name_("alphacts-" + new_secret()) {
  const Listener pages = listen_on(listen);
  const Descriptor workers = listen_for_workers(socket_name_);
  const std::string secret = new_secret();
  print_invitation(pages, secret);
  auto [ours, theirs] = make_socket_pair();
  process_ = fork();
  if (process_ < 0) throw SetupError("cannot start a process: " + errno_text());
  if (process_ == 0) {
    // Holding the journal would keep its lock from a run that resumes this one.
    ours = {};
    close_all_but({pages.socket.get(), workers.get(), theirs.get()});
    relay_main(pages, secret, workers, theirs);
  }
  control_ = std::move(ours);
}

Relay::~Relay() {
  shutdown(control_.get(), SHUT_WR);
  wait_for(process_);
}

void Relay::show(const std::string& status) const {
  control_.write_all(to_line({{"status", status}}) + "\n");
}

void Relay::show_in_the_end(const std::string& ending) const {
  control_.write_all(to_line({{"ending", ending}}) + "\n");
}

Descriptor Relay::connect() const {
  Descriptor connection = local_socket();
  const sockaddr_un address = local_address(socket_name_);
  if (::connect(connection.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
    throw SetupError("the page's server has ended");
  return connection;
}

}  // namespace alphacts
