#include "suite/judge/signature.h"

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>

#include "harness/system/text.h"

namespace alphacts {

bool Symptom::covers(const Symptom& other) const {
  return kind == other.kind && legal_error == other.legal_error && actual_error == other.actual_error &&
         (!is_slight || other.is_slight);
}

Symptom symptom_of(const Failure& failure) {
  constexpr float kSlightError = 1.0F / 100;  // Of the full scale: two units of a byte.
  Symptom symptom{failure.kind, failure.legal_error, failure.actual_error, failure.picture.has_value()};
  for (size_t i = 0; symptom.is_slight && i < failure.picture->actual.size(); ++i) {
    const Picture& picture = *failure.picture;
    const Range legal{picture.low[i], picture.ideal[i], picture.high[i]};
    symptom.is_slight = contains(widen(legal, kSlightError * picture.scale[i % 4]), picture.actual[i]);
  }
  return symptom;
}

bool Signature::covers(const Signature& other) const {
  return kind == other.kind && (steps.empty() || steps == other.steps) &&
         (values.empty() || values == other.values);
}

Signature Signature::shared_with(const Signature& other) const {
  if (kind != other.kind || steps != other.steps) return {kind};
  return {kind, steps, values == other.values ? values : ""};
}

std::string Signature::text() const {
  std::string text = fmt::format("{}{}", kSignatureStart, name_of(kind));
  if (!steps.empty()) text += fmt::format(" steps={}", fmt::join(steps, "+"));
  if (!values.empty()) text += " values=" + values;
  return text;
}

Signature signature_of(const Failure& failure) {
  Signature signature{failure.kind, {failure.step + 1}};
  for (const int step : failure.later_steps) signature.steps.push_back(step + 1);
  if (failure.values_hash != 0)
    signature.values =
        fmt::format("{:08x}", static_cast<uint32_t>(failure.values_hash ^ failure.values_hash >> 32));
  return signature;
}

std::optional<Signature> parse_signature(std::string_view text) {
  static const RE2 kForm(R"(failure=(\w+)(?: steps=(\d{1,9}(?:\+\d{1,9})*))?(?: values=([0-9a-f]{8}))?)");
  std::string kind;
  std::string steps;
  Signature signature;
  if (!RE2::FullMatch(std::string(text), kForm, &kind, &steps, &signature.values)) return {};
  const auto named = std::ranges::find(all_named<FailureKind>(), kind, &Named<FailureKind>::name);
  if (named == all_named<FailureKind>().end()) return {};
  signature.kind = named->value;
  for (const std::string_view step : split(steps, '+')) {
    if (!step.empty()) signature.steps.push_back(std::stoi(std::string(step)));
  }
  return signature;
}

}  // namespace alphacts
