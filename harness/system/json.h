// Writing JSON. The library's full header is slow to compile, so only .cpp files include it.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "harness/system/sink.h"

namespace alphacts {

// Objects keep their keys in the order in which they were added.
using Json = nlohmann::ordered_json;

// An empty object with capacity reserved for `count` members. Without that, the library copies the existing
// members whenever the object outgrows its capacity.
Json object_with_room_for(size_t count);

// A number that is written with the digits that the float needs: 0.4f as 0.4, and 1.0f as 1.
Json json_number(float value);

// These repair text that is not UTF-8, which drivers can produce.
// One line without spaces, for programs.
std::string to_line(const Json& value);
// One line with a space after each comma and colon, for people.
std::string to_spaced_line(const Json& value);

// Writes a document that is too large to hold as one tree, with each value on a line of its own.
class JsonStream {
 public:
  explicit JsonStream(Sink sink) : sink_(std::move(sink)) {}

  // Inside an object, this comes before each value.
  JsonStream& key(std::string_view name);
  void value(const Json& value) { line(to_line(value)); }
  // A value that to_line has made already.
  void line(std::string_view text);
  void begin_object() { begin('{', '}'); }
  void begin_list() { begin('[', ']'); }
  // Ends the innermost object or list.
  void end();

 private:
  void begin(char opening, char closing);
  void write(std::string_view text);

  Sink sink_;
  std::string closings_;        // The brackets that are still to be written, innermost last.
  std::string_view separator_;  // What comes before the next key or value.
};

}  // namespace alphacts
