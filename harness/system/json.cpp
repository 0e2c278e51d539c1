#include "harness/system/json.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace alphacts {
namespace {

void append_spaced(std::string& text, const Json& value) {
  if (!value.is_structured()) {
    text += to_line(value);
    return;
  }
  text += value.is_object() ? '{' : '[';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) text += ", ";
    if (value.is_object()) text += to_line(item.key()) + ": ";
    append_spaced(text, *item);
  }
  text += value.is_object() ? '}' : ']';
}

}  // namespace

Json object_with_room_for(size_t count) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(count);
  return object;
}

Json json_number(float value) {
  const bool negative_zero = value == 0 && std::signbit(value);
  if (value == std::floor(value) && std::abs(value) < 1e15F && !negative_zero)
    return static_cast<int64_t>(value);
  // The library writes doubles, and 0.4f widened to a double is 0.4000000059604645.
  const std::string digits = fmt::format("{}", value);
  double shortest = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), shortest);
  return shortest;
}

std::string to_line(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string to_spaced_line(const Json& value) {
  std::string text;
  append_spaced(text, value);
  return text;
}

JsonStream& JsonStream::key(std::string_view name) {
  write(to_line(name));
  separator_ = ": ";
  return *this;
}

void JsonStream::line(std::string_view text) {
  write(text);
  separator_ = ",\n";
}

void JsonStream::begin(char opening, char closing) {
  write({&opening, 1});
  closings_ += closing;
  separator_ = "\n";
}

void JsonStream::end() {
  sink_(std::string{'\n', closings_.back()});
  closings_.pop_back();
  separator_ = ",\n";
}

void JsonStream::write(std::string_view text) {
  sink_(separator_);
  sink_(text);
}

}  // namespace alphacts
