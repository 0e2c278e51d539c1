#include "harness/web/url/visits.h"

#include <chrono>
#include <utility>

#include "harness/system/process.h"
#include "harness/web/url/http_server.h"

namespace alphacts {

using Seconds = std::chrono::duration<double>;

Admission Visits::admit(const Visitor& visitor, const std::string& last_ticket) {
  const std::lock_guard lock(mutex_);
  // The run's own tab may come back with another address, or after a GPU reset with another renderer. The
  // pool then ends the run and says why.
  if (visitor_ && last_ticket != ticket_) {
    if (visitor != *visitor_) return {.reason = "Another browser has this run."};
    if (state_ != State::Absent && seconds_now() < last_heard_ + seconds_of_silence_)
      return {.reason = "Another tab has this run. This one takes over if that stops answering.",
              .may_try_again = true};
  }
  end_visit({"the page ended without a word, and was opened again", false});
  visitor_ = visitor;
  ticket_ = new_secret();
  state_ = State::Fresh;
  last_heard_ = seconds_now();
  return {ticket_};
}

void Visits::end_visit(const PageLeft& departure) {
  if (state_ == State::Claimed) departure_ = departure;
  state_ = State::Absent;
  request_.reset();
  changed_.notify_all();
}

Order Visits::order_for(const std::string& ticket) {
  if (!visitor_ || ticket != ticket_) return {Order::Kind::Stop, "Another tab has taken over this run."};
  last_heard_ = seconds_now();
  if (ending_) {
    page_knows_end_ = true;
    changed_.notify_all();
    return {Order::Kind::Stop, *ending_};
  }
  return {state_ == State::Spent || state_ == State::Absent ? Order::Kind::Reload : Order::Kind::Wait,
          status_};
}

Order Visits::next_order(const std::string& ticket, std::string reply, double seconds) {
  std::unique_lock lock(mutex_);
  if (ticket == ticket_ && state_ == State::Claimed && !reply.empty()) {
    reply_ = std::move(reply);
    changed_.notify_all();
  }
  Order order;
  changed_.wait_for(lock, Seconds(seconds), [&] {
    order = order_for(ticket);
    return order.kind != Order::Kind::Wait || request_;
  });
  if (order.kind != Order::Kind::Wait || !request_) return order;
  return {Order::Kind::Run, status_, *std::exchange(request_, std::nullopt)};
}

Order Visits::heartbeat(const std::string& ticket) {
  const std::lock_guard lock(mutex_);
  return order_for(ticket);
}

void Visits::leave(const std::string& ticket, const std::string& how) {
  const std::lock_guard lock(mutex_);
  if (ticket == ticket_) end_visit({"the page " + how, true});
}

std::optional<Visitor> Visits::claim_visit(double seconds) {
  std::unique_lock lock(mutex_);
  if (state_ == State::Claimed) {
    state_ = State::Spent;
    changed_.notify_all();
  }
  request_.reset();
  reply_.reset();
  if (!changed_.wait_for(lock, Seconds(seconds), [&] { return state_ == State::Fresh; })) return {};
  state_ = State::Claimed;
  departure_.reset();
  return visitor_;
}

void Visits::send_request(std::string request) {
  const std::lock_guard lock(mutex_);
  if (state_ != State::Claimed) return;
  request_ = std::move(request);
  changed_.notify_all();
}

std::optional<std::string> Visits::take_reply(double seconds) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, Seconds(seconds), [&] { return reply_ || departure_; });
  if (!reply_ && departure_) throw PageLeft(*departure_);
  return std::exchange(reply_, std::nullopt);
}

bool Visits::has_had_visitor() {
  const std::lock_guard lock(mutex_);
  return visitor_.has_value();
}

bool Visits::is_silent() {
  const std::lock_guard lock(mutex_);
  return seconds_now() >= last_heard_ + seconds_of_silence_;
}

void Visits::show(std::string status) {
  const std::lock_guard lock(mutex_);
  status_ = std::move(status);
}

void Visits::finish(std::string ending, double seconds) {
  std::unique_lock lock(mutex_);
  ending_ = std::move(ending);
  changed_.notify_all();
  changed_.wait_for(lock, Seconds(seconds), [&] { return page_knows_end_ || state_ == State::Absent; });
}

}  // namespace alphacts
