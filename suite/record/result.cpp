#include "suite/record/result.h"

#include <fmt/core.h>

#include <string>

namespace alphacts {

Result result_of(std::string name, Verdict verdict) {
  std::optional<Signature> signature;
  if (verdict.failure) signature = signature_of(*verdict.failure);
  return {.name = std::move(name),
          .observed = verdict.status,
          .status = verdict.status,
          .message = std::move(verdict.message),
          .worst_error = verdict.worst_error,
          .unjudged = std::move(verdict.unjudged),
          .failure = std::move(verdict.failure),
          .skip_reason = verdict.skip_reason,
          .feature = std::move(verdict.feature),
          .evidence = verdict.evidence,
          .allowances = std::move(verdict.allowances),
          .signature = std::move(signature)};
}

bool was_judged(const Result& result) {
  if (result.observed == Status::Warn) return result.evidence && result.evidence->judged > 0;
  return result.observed != Status::Skip;
}

bool needed_allowance(const Result& result) {
  return result.observed == Status::Warn && !result.allowances.empty();
}

bool is_flake(const Result& result) {
  return result.status == Status::Flake || (result.unattributed_crash && result.status != Status::KnownFlake);
}

std::string status_text(const Result& result) {
  std::string text(name_of(result.status));
  if (result.status == Status::UnexpectedImprovement) text += fmt::format("({})", name_of(result.observed));
  return text;
}

}  // namespace alphacts
