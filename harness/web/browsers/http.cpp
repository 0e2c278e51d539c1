#include "harness/web/browsers/http.h"

#include <curl/curl.h>
#include <fmt/core.h>

#include <cstdlib>

#include "harness/target/target.h"
#include "harness/web/browsers/secret_url.h"

namespace alphacts {
namespace {

size_t collect(char* bytes, size_t, size_t count, void* body) {
  static_cast<std::string*>(body)->append(bytes, count);
  return count;
}

// The curl program obeys these variables, but the library does not.
void trust_users_authorities(CURL* curl) {
  for (const char* variable : {"SSL_CERT_FILE", "CURL_CA_BUNDLE"}) {
    if (const char* file = std::getenv(variable)) curl_easy_setopt(curl, CURLOPT_CAINFO, file);
  }
  if (const char* folder = std::getenv("SSL_CERT_DIR")) curl_easy_setopt(curl, CURLOPT_CAPATH, folder);
}

std::string_view advice_for(CURLcode outcome, const std::string& url) {
  if (outcome == CURLE_URL_MALFORMAT && url.find('@') != std::string::npos)
    return "; in a user name or password, write @ as %40, / as %2F, ? as %3F and # as %23";
  if (outcome == CURLE_PEER_FAILED_VERIFICATION) return "; SSL_CERT_FILE can name a private authority";
  return "";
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
  trust_users_authorities(curl);
  const std::string shown = without_secrets(url);
  if (shown.starts_with("http://127.") || shown.starts_with("http://localhost"))
    curl_easy_setopt(curl, CURLOPT_NOPROXY, "*");
  if (!body.empty()) curl_easy_setopt(curl, CURLOPT_POSTFIELDS, body.c_str());

  const CURLcode outcome = curl_easy_perform(curl);
  if (outcome != CURLE_OK)
    throw TargetLost(
        fmt::format("no answer from {}: {}{}", shown, curl_easy_strerror(outcome), advice_for(outcome, url)));
  curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &response.status);
  char* redirect = nullptr;
  curl_easy_getinfo(curl, CURLINFO_REDIRECT_URL, &redirect);
  if (redirect != nullptr) response.redirect = redirect;
  return response;
}

}  // namespace alphacts
