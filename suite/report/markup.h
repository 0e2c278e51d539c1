#pragma once

#include <algorithm>

#include "harness/system/text.h"
#include "harness/system/unicode.h"

namespace alphacts {

// Any text as the content or a quoted attribute of an XML or HTML element.
inline std::string escape_markup(std::string_view text) {
  const auto is_plain = [](char c) { return c >= '\'' && c <= '~' && c != '<' && c != '>'; };
  if (std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string escaped = replace_all(printable(text), "&", "&amp;");
  escaped = replace_all(std::move(escaped), "<", "&lt;");
  escaped = replace_all(std::move(escaped), ">", "&gt;");
  return replace_all(std::move(escaped), "\"", "&quot;");
}

}  // namespace alphacts
