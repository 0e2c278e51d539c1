// What the url target serves. visitor/visitor.js is the other end.
#pragma once

#include "harness/web/url/http_server.h"
#include "harness/web/url/visits.h"

namespace alphacts {

using TellUser = std::function<void(const std::string& advice)>;

// Throws for a body that the page would not send.
HttpReply answer_visitor(Visits& visits, HttpRequest request, const TellUser& tell_user);

}  // namespace alphacts
