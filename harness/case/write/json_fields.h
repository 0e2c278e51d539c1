// Values of the vocabulary as JSON, for the files that write cases.
#pragma once

#include <array>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "harness/case/write/case_writer.h"
#include "harness/system/json.h"

namespace alphacts {

// In a message, a longer list is replaced by its length.
constexpr size_t kMostElementsShown = 16;

inline Json json_of(bool value) { return value; }
inline Json json_of(int value) { return value; }
inline Json json_of(float value) { return json_number(value); }
inline Json json_of(const std::string& text) { return text; }
inline Json json_of(Size size) { return {size.width, size.height}; }
inline Json json_of(Point point) { return {point.x, point.y}; }
inline Json json_of(Rect rect) { return {rect.x, rect.y, rect.width, rect.height}; }

template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
Json json_of(Enum value) {
  return name_of(value);
}

template <class Number, size_t kCount>
Json json_of(const std::array<Number, kCount>& numbers) {
  Json list = Json::array();
  for (const Number number : numbers) list.push_back(json_of(number));
  return list;
}

template <class Items>
Json list_of(const Items& items) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(json_of(item));
  return list;
}

// The elements of a typed array.
Json data_json(const Pixels& pixels);

// Builds an object, leaving out what is absent or has its default value.
class Fields {
 public:
  Fields& add_json(const char* key, Json value) {
    object_[key] = std::move(value);
    return *this;
  }

  template <class T>
  Fields& add(const char* key, const T& value) {
    return add_json(key, json_of(value));
  }

  template <class T>
  Fields& add(const char* key, const std::optional<T>& value) {
    return value ? add(key, *value) : *this;
  }

  template <class T>
  Fields& add_unless(const char* key, const T& value, const T& default_value) {
    return value == default_value ? *this : add(key, value);
  }

  Json take() { return std::move(object_); }

 private:
  static constexpr size_t kMostKeys = 16;
  Json object_ = object_with_room_for(kMostKeys);
};

Json json_of_step(const Step& step, LargePictures large_pictures);
Json context_json(const ContextAttributes& context);

// The argument of the step "draw".
Json draw_json(const Draw& draw, LargePictures large_pictures);
Json attribute_json(const Attribute& attribute);
Json uniform_json(const Uniform& uniform);

}  // namespace alphacts
