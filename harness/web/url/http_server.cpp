#include "harness/web/url/http_server.h"

#include <fmt/core.h>
#include <microhttpd.h>
#include <netdb.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <optional>
#include <random>
#include <utility>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

constexpr unsigned kMostConnections = 128;
constexpr unsigned kMostConnectionsOfOneClient = 32;
constexpr unsigned kIdleSeconds = 30;

// It takes the same time wherever they differ.
bool starts_with_secret(std::string_view path, std::string_view secret) {
  if (path.size() < secret.size()) return false;
  int difference = 0;
  for (size_t i = 0; i < secret.size(); ++i) difference |= path[i] ^ secret[i];
  return difference == 0;
}

std::string peer_of(MHD_Connection* connection) {
  const sockaddr* address =
      MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
  std::array<char, NI_MAXHOST> host{};
  getnameinfo(address, address->sa_family == AF_INET6 ? sizeof(sockaddr_in6) : sizeof(sockaddr_in),
              host.data(), host.size(), nullptr, 0, NI_NUMERICHOST);
  return host.data();
}

// A body must say its length, so that the limit applies before any of it is read.
std::optional<HttpReply> refusal_of_body(MHD_Connection* connection) {
  const auto header = [&](const char* name) {
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
  };
  if (header("Transfer-Encoding") != nullptr)
    return HttpReply{MHD_HTTP_LENGTH_REQUIRED, "A body needs a Content-Length.\n"};
  const char* length = header("Content-Length");
  if (length == nullptr || std::strtoull(length, nullptr, 10) <= kLargestRequestBody) return {};
  return HttpReply{MHD_HTTP_CONTENT_TOO_LARGE,
                   fmt::format("A body may have {} MiB.\n", kLargestRequestBody / kMebibyte)};
}

MHD_Result send_reply(MHD_Connection* connection, HttpReply reply, const char* location = nullptr) {
  const std::unique_ptr<MHD_Response, void (*)(MHD_Response*)> response(
      MHD_create_response_from_buffer(reply.body.size(), reply.body.data(), MHD_RESPMEM_MUST_COPY),
      MHD_destroy_response);
  MHD_add_response_header(response.get(), "Content-Type", reply.type);
  if (location != nullptr) MHD_add_response_header(response.get(), "Location", location);
  MHD_add_response_header(response.get(), "Cache-Control", "no-store");
  MHD_add_response_header(response.get(), "Referrer-Policy", "no-referrer");
  MHD_add_response_header(response.get(), "X-Content-Type-Options", "nosniff");
  return MHD_queue_response(connection, reply.status, response.get());
}

}  // namespace

std::string new_secret() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", entropy(), entropy(), entropy(), entropy());
}

struct HttpServer::Callbacks {
  // The library calls this for the headers, for each piece of the body, and once more at its end.
  static MHD_Result on_request(void* context, MHD_Connection* connection, const char* path,
                               const char* method, const char* /*version*/, const char* piece, size_t* length,
                               void** state) {
    const auto& server = *static_cast<const HttpServer*>(context);
    auto* request = static_cast<HttpRequest*>(*state);
    if (request == nullptr) {
      // The page's own addresses are relative, so it needs the last slash.
      if (!starts_with_secret(path, server.prefix_) &&
          starts_with_secret(path + std::string("/"), server.prefix_))
        return send_reply(connection, {MHD_HTTP_FOUND, ""}, server.prefix_.c_str());
      if (!starts_with_secret(path, server.prefix_))
        return send_reply(connection,
                          {MHD_HTTP_FORBIDDEN, "Open the whole address that alphacts printed.\n"});
      if (const auto refusal = refusal_of_body(connection)) return send_reply(connection, *refusal);
      *state = new HttpRequest{method, path + server.prefix_.size(), peer_of(connection)};
      return MHD_YES;
    }
    if (*length > 0) {
      request->body.append(piece, std::exchange(*length, 0));
      return MHD_YES;
    }
    try {
      return send_reply(connection, server.handler_(std::move(*request)));
    } catch (const std::exception&) {
      return send_reply(connection, {MHD_HTTP_BAD_REQUEST, "This is not what the page sends.\n"});
    }
  }

  static void on_end(void* /*context*/, MHD_Connection* /*connection*/, void** state,
                     MHD_RequestTerminationCode /*why*/) {
    delete static_cast<HttpRequest*>(std::exchange(*state, nullptr));
  }
};

HttpServer::HttpServer(const Descriptor& listening, const std::string& secret, Handler handler)
    : prefix_("/" + secret + "/"),
      handler_(std::move(handler)),
      daemon_(MHD_start_daemon(MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD, 0, nullptr,
                               nullptr, Callbacks::on_request, this, MHD_OPTION_LISTEN_SOCKET,
                               dup(listening.get()), MHD_OPTION_NOTIFY_COMPLETED, Callbacks::on_end, nullptr,
                               MHD_OPTION_CONNECTION_LIMIT, kMostConnections,
                               MHD_OPTION_PER_IP_CONNECTION_LIMIT, kMostConnectionsOfOneClient,
                               MHD_OPTION_CONNECTION_TIMEOUT, kIdleSeconds, MHD_OPTION_END),
              MHD_stop_daemon) {
  if (!daemon_) throw SetupError("the HTTP server could not be started");
}

}  // namespace alphacts
