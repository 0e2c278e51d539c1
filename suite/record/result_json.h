// Results as JSON. Workers, the journal, results.json and report.html all use this one form.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "harness/system/json.h"
#include "harness/target/target.h"
#include "suite/record/result.h"

namespace alphacts {

// Looks up an enum value by its name, ignoring a suffix in parentheses. Throws std::invalid_argument.
template <class Enum>
Enum enum_from(const std::string& name) {
  for (const auto& entry : all_named<Enum>()) {
    if (entry.name == std::string_view(name).substr(0, name.find('('))) return entry.value;
  }
  throw std::invalid_argument("unknown word \"" + name + "\"");
}

// nlohmann-Json finds these by their names. from_json throws its exceptions.
void to_json(Json& out, const Picture& picture);
void to_json(Json& out, const Result& result);
void from_json(const Json& in, Result& result);
void to_json(Json& out, const TargetInfo& info);
void from_json(const Json& in, TargetInfo& info);

// A result's JSON, plus the fields that matter only during its run: its timing and its worker.
Json journal_entry(const Result& result);
Result from_journal_entry(const Json& entry);

}  // namespace alphacts
