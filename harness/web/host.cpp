#include "harness/web/host.h"

#include <nlohmann/json.hpp>

#include "harness/system/machine.h"
#include "harness/web/packed_numbers.h"

namespace alphacts {

std::string Host::operating_system() const { return alphacts::operating_system(); }

Json Host::call(std::string_view method, Json argument) {
  pack_bytes(argument);
  Json reply = Json::parse(exchange(to_line({{"method", method}, {"argument", std::move(argument)}})));
  if (reply.contains("error")) throw TargetLost(reply["error"].get<std::string>());
  return std::move(reply["value"]);
}

}  // namespace alphacts
