#include "harness/web/host.h"

#include <nlohmann/json.hpp>

#include "harness/system/machine.h"
#include "harness/web/wire/malformed_reply.h"
#include "harness/web/wire/packed_numbers.h"

namespace alphacts {

namespace {

// Copying JSON recurses, so a deeper reply could overflow the stack.
constexpr int kDeepestReply = 16;
constexpr size_t kLongestReplyQuoted = 60;

}  // namespace

std::string Host::operating_system() const { return alphacts::operating_system(); }

Json Host::call(std::string_view method, Json argument) {
  pack_bytes(argument);
  const std::string text = exchange(to_line({{"method", method}, {"argument", std::move(argument)}}));
  const auto limit_depth = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > kDeepestReply) throw MalformedReply("it is nested too deeply");
    return true;
  };
  Json reply = Json::parse(text, limit_depth, /*allow_exceptions=*/false);
  if (reply.contains("error") && reply["error"].is_string())
    throw TargetLost(reply["error"].get<std::string>());
  if (!reply.contains("value")) throw MalformedReply("it starts with " + text.substr(0, kLongestReplyQuoted));
  return std::move(reply["value"]);
}

}  // namespace alphacts
