#include "suite/export/page_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "harness/target/features.h"
#include "harness/web/wire/scripts.h"
#include "harness/web/wire/wire.h"

namespace alphacts {
namespace {

// WPT allows a whole path 150 characters.
constexpr size_t kLongestStem = 80;

// What pages/types.js calls PIXEL_TYPES.
Json pixel_types() {
  Json types;
  for (const auto& [type, name] : all_named<PixelType>()) {
    Json& entry = types[std::string(name)] = {{"array", typed_array_of(type)}};
    for (int channel = 0; channel < 4 && is_packed(type); ++channel)
      entry["fields"].push_back({field_of(type, channel).shift, field_of(type, channel).bits});
  }
  return types;
}

}  // namespace

std::string shared_script() {
  return fmt::format(
      "// Written by `alphacts export`.\n{}(function () {{\n\"use strict\";\nconst PIXEL_TYPES = "
      "{};\nconst USUAL_FEATURES = {};\n{}}})();\n",
      browser_runner_script(), to_line(pixel_types()), to_line(usual_browser_features()), page_scripts());
}

std::string file_stem_of(std::string_view name) {
  std::string stem(name.substr(name.find('.') + 1));
  std::ranges::replace_if(
      stem, [](unsigned char character) { return std::isalnum(character) == 0 && character != '_'; }, '-');
  if (stem.size() <= kLongestStem) return stem;
  return fmt::format("{}-{:016x}", stem.substr(0, kLongestStem - 17), stable_hash(name));
}

std::string script_literal(const Json& value) { return replace_all(to_line(value), "<", "\\u003c"); }

std::string page_start(std::string_view title, std::string_view html_attributes) {
  return fmt::format(
      "<!DOCTYPE html>\n<!-- Written by `alphacts export`. Change the cases, not this file. -->\n"
      "<html{}>\n<meta charset=\"utf-8\">\n<title>WebGL alpha: {}</title>\n",
      html_attributes, title);
}

}  // namespace alphacts
