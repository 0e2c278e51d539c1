#include "harness/web/url/visitor_routes.h"

#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "harness/system/text.h"
#include "harness/web/wire/scripts.h"

namespace alphacts {
namespace {

constexpr double kLongestPoll = 5;
constexpr size_t kLongestHeader = 4096;

// A message is a line of JSON, and then any request or reply of the runner.
HttpReply message_of(const Json& header, const std::string& rest = {}) {
  return {.body = to_line(header) + "\n" + rest};
}

HttpReply message_of(const Order& order) {
  constexpr const char* kNames[] = {"wait", "run", "reload", "stop"};
  return message_of({{"order", kNames[static_cast<size_t>(order.kind)]}, {"status", order.status}},
                    order.request);
}

// What a page can have said in the terminal.
std::string advice_about(const std::string& trouble) {
  static const std::map<std::string, std::string> kAdvice{
      {"screen",
       "the page cannot keep the screen on; turn auto-lock off on a phone, since a locked screen pauses the "
       "run"},
      {"blocked",
       "the browser has turned WebGL off for this page after its GPU process crashed; the page waits, since "
       "Chromium allows it again after two minutes"}};
  return kAdvice.at(trouble);
}

HttpReply answer_page(Visits& visits, HttpRequest request, const TellUser& tell_user) {
  const size_t header_end = request.body.find('\n');
  if (header_end > kLongestHeader) throw std::invalid_argument("no header");
  const Json header = Json::parse(request.body.substr(0, header_end));
  const std::string ticket = header.at("ticket");
  if (request.path == "next")
    return message_of(
        visits.next_order(ticket, std::move(request.body.erase(0, header_end + 1)), kLongestPoll));
  if (request.path == "heartbeat") return message_of(visits.heartbeat(ticket));
  if (request.path == "leave") {
    visits.leave(ticket, header.at("how"));
    return message_of(Json::object());
  }
  if (request.path == "trouble") {
    tell_user(advice_about(header.at("trouble")));
    return message_of(Json::object());
  }
  const Admission admission =
      visits.admit({request.peer, header.at("userAgent"), header.at("renderer")}, ticket);
  return message_of(
      {{"ticket", admission.ticket}, {"status", admission.reason}, {"mayTryAgain", admission.may_try_again}});
}

}  // namespace

HttpReply answer_visitor(Visits& visits, HttpRequest request, const TellUser& tell_user) {
  constexpr const char* kScript = "text/javascript; charset=utf-8";
  if (request.method == "POST" && !request.path.empty() &&
      has_word("join next heartbeat leave trouble", request.path))
    return answer_page(visits, std::move(request), tell_user);
  if (request.method == "GET") {
    if (request.path.empty()) return {200, std::string(visitor_page()), "text/html; charset=utf-8"};
    if (request.path == "runner.js") return {200, browser_runner_script(), kScript};
    if (request.path == "visitor.js") return {200, std::string(visitor_script()), kScript};
  }
  return {404, "There is no such file.\n"};
}

}  // namespace alphacts
