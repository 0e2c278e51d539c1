#include "harness/web/wire/malformed_reply.h"

#include <nlohmann/json.hpp>

namespace alphacts {

void reading_replies(const std::function<void()>& work) {
  try {
    work();
  } catch (const nlohmann::json::exception&) {
    throw MalformedReply("a part is missing or of the wrong type");
  }
}

}  // namespace alphacts
