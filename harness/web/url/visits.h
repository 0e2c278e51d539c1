// Which page has the run, and the requests that pass between it and a worker.
// A visit is one load of the page. Each worker gets a visit of its own, as it would a browser of its own, so
// that nothing that a case or a preload script did reaches the next worker.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>

#include "harness/target/target.h"

namespace alphacts {

struct Visitor {
  std::string address;
  std::string user_agent;
  std::string renderer;

  bool operator==(const Visitor&) const = default;
};

// What a page is to do next.
struct Order {
  enum class Kind : uint8_t { Wait, Run, Reload, Stop };
  Kind kind = Kind::Wait;
  std::string status;   // For the page to show. With Stop it may have several lines.
  std::string request;  // With Run.
};

struct Admission {
  std::string ticket;  // Empty if the page is turned away.
  std::string reason;
  bool may_try_again = false;
};

// Every method may be called from any thread.
class Visits {
 public:
  // A page that has been silent for that long is taken to have crashed.
  explicit Visits(double seconds_of_silence) : seconds_of_silence_(seconds_of_silence) {}

  // For pages. The first visitor keeps the run. `last_ticket` shows that a page is the reloaded one.
  Admission admit(const Visitor& visitor, const std::string& last_ticket);
  // Passes on `reply`, unless it is empty, and waits up to `seconds` for something to do.
  Order next_order(const std::string& ticket, std::string reply, double seconds);
  // For a page that is busy. The answer is never Run.
  Order heartbeat(const std::string& ticket);
  // The page can no longer run cases. `how` completes "the page ...".
  void leave(const std::string& ticket, const std::string& how);

  // For the worker. Ends its predecessor's visit, and waits up to `seconds` for a new one.
  std::optional<Visitor> claim_visit(double seconds);
  void send_request(std::string request);
  // Nothing if there is none within `seconds`. Throws PageLeft.
  std::optional<std::string> take_reply(double seconds);
  bool has_had_visitor();
  bool is_silent();

  void show(std::string status);
  // Waits up to `seconds` for the page to hear how the run has ended.
  void finish(std::string ending, double seconds);

 private:
  enum class State : uint8_t { Absent, Fresh, Claimed, Spent };

  Order order_for(const std::string& ticket);
  void end_visit(const PageLeft& departure);

  const double seconds_of_silence_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Visitor> visitor_;
  std::string ticket_;
  State state_ = State::Absent;
  double last_heard_ = 0;
  std::optional<PageLeft> departure_;  // How the claimed visit ended, if it has.
  std::optional<std::string> request_;
  std::optional<std::string> reply_;
  std::string status_ = "Starting.";
  std::optional<std::string> ending_;
  bool page_knows_end_ = false;
};

}  // namespace alphacts
