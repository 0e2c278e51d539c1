// What the pages of both formats are made of.
#pragma once

#include <string>
#include <string_view>

#include "harness/system/json.h"

namespace alphacts {

constexpr const char* kSharedScriptFile = "resources/alphacts.js";
// The runner and the files of pages/, which can then be reached as `window.alphactsPage`.
std::string shared_script();

// A case's name, or the start of one, as part of a file's name. It has no dots, which mean something to WPT.
// A long one is cut, and ends with a hash.
std::string file_stem_of(std::string_view name);

// `value` as an expression that cannot end its script element.
std::string script_literal(const Json& value);

// Up to and including the title, which must be a file's stem.
std::string page_start(std::string_view title, std::string_view html_attributes = {});

// The files that the build turns into strings.
std::string_view page_scripts();
std::string_view index_page();
std::string_view index_script();

}  // namespace alphacts
