// What the url target serves. visitor/visitor.js is the other end.
#pragma once

#include "harness/web/http_server.h"
#include "harness/web/visits.h"

namespace alphacts {

// Throws for a body that the page would not send.
HttpReply answer_visitor(Visits& visits, HttpRequest request);

}  // namespace alphacts
