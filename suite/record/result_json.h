// Results as JSON. Workers, the journal, results.json and report.html all use this one form.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "harness/target/target.h"
#include "suite/record/result.h"

namespace alphacts {

// By name, leaving out anything in parentheses. Throws std::invalid_argument.
template <class Enum>
Enum enum_from(const std::string& name) {
  for (const auto& entry : all_named<Enum>()) {
    if (entry.name == std::string_view(name).substr(0, name.find('('))) return entry.value;
  }
  throw std::invalid_argument("unknown word \"" + name + "\"");
}

// nlohmann-json finds these by their names. from_json throws its exceptions.
void to_json(nlohmann::json& out, const Picture& picture);
void from_json(const nlohmann::json& in, Result& result);
void to_json(nlohmann::json& out, const TargetInfo& info);
void from_json(const nlohmann::json& in, TargetInfo& info);

// One line. Text that is not UTF-8, which drivers can produce, is repaired.
std::string to_line(const nlohmann::json& value);
std::string to_line(const Result& result);

// A result with what only the running process needs: its timing and its worker.
std::string to_journal_line(const Result& result);
Result from_journal_line(const nlohmann::json& line);

}  // namespace alphacts
