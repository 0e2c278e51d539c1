#include "reference/model/context/prediction.h"

#include <algorithm>

#include "reference/model/context/context.h"
#include "reference/model/interval/precision.h"
#include "reference/model/validate/author_values.h"
#include "reference/model/validate/budget.h"

namespace alphacts {
namespace {

void also_allow(Expectation& expectation, const Expectation& other) {
  std::map<size_t, std::vector<RangePixel>> joined = expectation.alternatives;
  joined.insert(other.alternatives.begin(), other.alternatives.end());
  for (auto& [index, alternatives] : joined) {
    alternatives = expectation.alternatives_at(index);
    std::ranges::copy(other.alternatives_at(index), std::back_inserter(alternatives));
  }
  expectation.alternatives = std::move(joined);
  expectation.values = either(expectation.values, other.values);
}

Prediction predict_for_any_storage(const Case& test, const Allowances& granted = {}) {
  ModelContext as_named(test, NarrowFormats::AsNamed, granted);
  as_named.run_until(test.steps.size());
  if (as_named.met_narrow_format()) {
    ModelContext as_bytes(test, NarrowFormats::StoredAsBytes, granted);
    as_bytes.run_until(test.steps.size());
    for (auto& [step, expectation] : as_named.prediction().checks) {
      also_allow(expectation, as_bytes.prediction().checks.at(step));
    }
  }
  return std::move(as_named.prediction());
}

// Nothing if the wider ranges leave something undefined, such as a divisor that may now be zero.
std::optional<Prediction> predict_if_defined(const Case& test, const Allowances& granted) {
  try {
    return predict_for_any_storage(test, granted);
  } catch (const InvalidCase&) {
    return {};
  }
}

}  // namespace

bool ideal_rises(const Expectation& earlier, const Expectation& later, int channel) {
  double rise = 0;
  for (size_t index = 0; index < later.values.size.area(); ++index) {
    rise += later.values.planes[channel][index].ideal - earlier.values.planes[channel][index].ideal;
  }
  // Less than one unit a pixel could be lost to rounding.
  const double least = std::max(later.unit[channel], kSpecAccuracy * later.full_scale[channel]);
  return rise > least * static_cast<double>(later.values.size.area());
}

Prediction predict(const Case& test) {
  require_within_budget(test);
  Prediction prediction = predict_for_any_storage(test);
  require_author_values_hold(test, prediction);
  return prediction;
}

Prediction predict_allowing(const Case& test, const Allowances& granted) {
  if (std::optional<Prediction> with_all = predict_if_defined(test, granted)) return std::move(*with_all);
  Allowances usable;
  for (const Allowance allowance : granted) {
    usable.insert(allowance);
    if (!predict_if_defined(test, usable)) usable.erase(allowance);
  }
  return predict_for_any_storage(test, usable);
}

Error pending_error(const Case& test, const Prediction& prediction, size_t step) {
  Error pending = Error::None;
  while (step-- > 0) {
    const auto* check = std::get_if<Check>(&test.steps[step]);
    if (check != nullptr && check->via == Via::GetError) break;
    if (const auto raised = prediction.errors.find(step); raised != prediction.errors.end()) {
      pending = raised->second.error;
    }
  }
  return pending;
}

void Walkthrough::run_step() {
  as_named_.run_step();
  as_bytes_.run_step();
}

Expectation Walkthrough::peek(Via via) const {
  Expectation expectation = as_named_.peek(via);
  if (as_named_.met_narrow_format()) also_allow(expectation, as_bytes_.peek(via));
  return expectation;
}

}  // namespace alphacts
