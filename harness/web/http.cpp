#include "harness/web/http.h"

#include <curl/curl.h>
#include <fmt/core.h>

#include "harness/system/url.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

size_t collect(char* bytes, size_t, size_t count, void* body) {
  static_cast<std::string*>(body)->append(bytes, count);
  return count;
}

}  // namespace

HttpClient::HttpClient() : handle_(curl_easy_init(), [](void* handle) { curl_easy_cleanup(handle); }) {}

HttpClient::Response HttpClient::send(const char* method, const std::string& url, const std::string& body,
                                      long seconds) {
  CURL* curl = handle_.get();
  // An empty Expect keeps curl from waiting for a "100 Continue" that WebDriver servers never send.
  const std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers(
      curl_slist_append(curl_slist_append(nullptr, "Content-Type: application/json; charset=utf-8"),
                        "Expect:"),
      curl_slist_free_all);
  Response response;
  curl_easy_reset(curl);
  curl_easy_setopt(curl, CURLOPT_URL, url.c_str());
  curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, method);
  curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers.get());
  curl_easy_setopt(curl, CURLOPT_TIMEOUT, seconds);
  curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, collect);
  curl_easy_setopt(curl, CURLOPT_WRITEDATA, &response.body);
  const std::string shown = without_credentials(url);
  if (shown.starts_with("http://127.") || shown.starts_with("http://localhost"))
    curl_easy_setopt(curl, CURLOPT_NOPROXY, "*");
  if (!body.empty()) curl_easy_setopt(curl, CURLOPT_POSTFIELDS, body.c_str());

  const CURLcode outcome = curl_easy_perform(curl);
  if (outcome != CURLE_OK)
    throw TargetLost(fmt::format("no answer from {}: {}", shown, curl_easy_strerror(outcome)));
  curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &response.status);
  return response;
}

}  // namespace alphacts
