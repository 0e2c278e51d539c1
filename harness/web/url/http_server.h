// An HTTP server, by way of libmicrohttpd, that answers only below one secret path.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "harness/system/files.h"

struct MHD_Daemon;

namespace alphacts {

constexpr size_t kLargestRequestBody = 256 * kMebibyte;

// 128 random bits, in hexadecimal.
std::string new_secret();

struct HttpRequest {
  std::string method;
  std::string path;  // What follows "/SECRET/".
  std::string peer;  // The client's address.
  std::string body;
};

struct HttpReply {
  unsigned status = 200;
  std::string body;
  const char* type = "text/plain; charset=utf-8";
};

class HttpServer {
 public:
  // It is called on a thread for each connection, and may block.
  using Handler = std::function<HttpReply(HttpRequest)>;

  // Any path that does not start with "/SECRET/" gets 403 before its body is read. Throws SetupError.
  HttpServer(const Descriptor& listening, const std::string& secret, Handler handler);

 private:
  struct Callbacks;

  std::string prefix_;
  Handler handler_;
  std::unique_ptr<MHD_Daemon, void (*)(MHD_Daemon*)> daemon_;
};

}  // namespace alphacts
