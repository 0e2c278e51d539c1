#include "harness/web/host.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/machine.h"

namespace alphacts {

std::string Host::operating_system() const { return alphacts::operating_system(); }

nlohmann::json Host::call(std::string_view method, const std::string& argument) {
  auto reply =
      nlohmann::json::parse(exchange(fmt::format(R"({{"method": "{}", "argument": {}}})", method, argument)));
  if (reply.contains("error")) throw TargetLost(reply["error"].get<std::string>());
  return std::move(reply["value"]);
}

}  // namespace alphacts
