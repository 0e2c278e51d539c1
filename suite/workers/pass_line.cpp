#include "suite/workers/pass_line.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdint>

namespace alphacts {
namespace {

constexpr std::string_view kStart = "pass ";
constexpr float kNoWorstError = -1;

int64_t microseconds(double seconds) { return std::llround(seconds * 1e6); }

uint32_t bit_of(StandIn stand_in) { return 1U << number_of(stand_in); }

// Takes a number and the space after it off the front of `text`.
template <class Number>
bool take_number(std::string_view& text, Number& number) {
  const char* const end = text.data() + text.size();
  const auto [next, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || next == end || *next != ' ') return false;
  text = {next + 1, end};
  return true;
}

}  // namespace

std::optional<std::string> to_pass_line(const Result& result) {
  if (result.observed != Status::Pass || !result.evidence || !result.message.empty() ||
      !result.unjudged.empty() || !result.allowances.empty())
    return {};
  uint32_t stand_ins = 0;
  for (const StandIn stand_in : result.stand_ins) stand_ins |= bit_of(stand_in);
  const Evidence& evidence = *result.evidence;
  const Timing& timing = result.timing;
  return fmt::format("{}{} {} {} {} {} {} {} {} {} {}\n", kStart, evidence.seen, evidence.judged,
                     evidence.narrow, result.worst_error.value_or(kNoWorstError), stand_ins,
                     microseconds(timing.loading), microseconds(timing.reference),
                     microseconds(timing.target), microseconds(timing.judging), result.name);
}

std::optional<Result> from_pass_line(std::string_view line) {
  if (!line.starts_with(kStart)) return {};
  line.remove_prefix(kStart.size());
  Evidence evidence;
  float worst_error = 0;
  uint32_t stand_ins = 0;
  if (!take_number(line, evidence.seen) || !take_number(line, evidence.judged) ||
      !take_number(line, evidence.narrow) || !take_number(line, worst_error) || !take_number(line, stand_ins))
    return {};

  Result result{.observed = Status::Pass, .status = Status::Pass, .evidence = evidence};
  if (worst_error != kNoWorstError) result.worst_error = worst_error;
  for (const auto& named : all_named<StandIn>()) {
    if ((stand_ins & bit_of(named.value)) != 0) result.stand_ins.insert(named.value);
  }
  Timing& timing = result.timing;
  for (double* seconds : {&timing.loading, &timing.reference, &timing.target, &timing.judging}) {
    int64_t whole_microseconds = 0;
    if (!take_number(line, whole_microseconds)) return {};
    *seconds = static_cast<double>(whole_microseconds) / 1e6;
    result.seconds += *seconds;
  }
  result.name = line;
  return result;
}

}  // namespace alphacts
