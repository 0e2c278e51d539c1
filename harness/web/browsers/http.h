// JSON over HTTP, by way of libcurl.
#pragma once

#include <memory>
#include <string>

namespace alphacts {

class HttpClient {
 public:
  HttpClient();

  struct Response {
    long status = 0;
    std::string body;
    std::string redirect;  // Where the server points instead. It is not followed, and may hold secrets.
  };
  // No time limit unless `seconds` is given. Throws TargetLost if no response arrives.
  Response send(const char* method, const std::string& url, const std::string& body, long seconds = 0);

 private:
  std::unique_ptr<void, void (*)(void*)> handle_;  // Keeps the connection open between requests.
};

}  // namespace alphacts
