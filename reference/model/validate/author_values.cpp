#include "reference/model/validate/author_values.h"

#include <fmt/core.h>

#include "reference/model/interval/precision.h"
#include "reference/model/interval/range_text.h"

namespace alphacts {
namespace {

// `expect` is in bytes even where the check reads at another fixed-point precision.
RangePixel on_authors_scale(const Expectation& expectation, RangePixel pixel) {
  if (!expectation.normalized) return pixel;
  for (int channel = 0; channel < 4; ++channel) {
    pixel[channel] = kBytes.to_units(pixel[channel] * exactly(1 / expectation.full_scale[channel]));
  }
  return pixel;
}

void require_expect_holds(const Check& check, const Expectation& expectation) {
  const Size size = expectation.values.size;
  if (check.at && !fits_in({*check.at, {1, 1}}, size)) {
    throw InvalidCase(fmt::format("\"at\" {} is outside the {} by {} pixels that are checked",
                                  to_text(*check.at), size.width, size.height));
  }
  const size_t first = check.at ? index_of(*check.at, size) : 0;
  for (size_t index = first; index < (check.at ? first + 1 : size.area()); ++index) {
    std::vector<RangePixel> legal = expectation.alternatives_at(index);
    for (RangePixel& alternative : legal) alternative = on_authors_scale(expectation, alternative);
    const auto holds_expect = [&](const RangePixel& pixel) {
      return std::ranges::equal(std::span(pixel).first(check.expect.size()), check.expect, contains);
    };
    if (std::ranges::any_of(legal, holds_expect)) continue;
    throw InvalidCase(fmt::format("\"expect\" is {}, but at pixel {} the reference allows only {}",
                                  to_text(check.expect), to_text(point_at(index, size)),
                                  alternatives_text(legal)));
  }
}

void require_same_kind(const Expectation& earlier, const Expectation& later, std::string_view key) {
  if (earlier.values.size == later.values.size && earlier.full_scale == later.full_scale) return;
  throw InvalidCase(fmt::format("\"{}\" names a check of another size or type", key));
}

void require_rise(const Expectation& earlier, const Expectation& later) {
  require_same_kind(earlier, later, "notBelow");
  for (int channel = 0; channel < 4; ++channel) {
    if (ideal_rises(earlier, later, channel)) return;
  }
  throw InvalidCase(
      "\"notBelow\" needs a channel whose ideal values have risen since the check that it names");
}

// `sameAs` demands identical pixels, which GL promises only for identical operations. Those have identical
// ranges, so two checks whose ranges differ cannot be compared.
void require_comparable(const Expectation& earlier, const Expectation& later) {
  require_same_kind(earlier, later, "sameAs");
  for (size_t index = 0; index < later.values.size.area(); ++index) {
    const RangePixel a = earlier.values.at(index);
    const RangePixel b = later.values.at(index);
    for (int channel = 0; channel < 4; ++channel) {
      if (a[channel] == b[channel]) continue;
      throw InvalidCase(fmt::format("\"sameAs\" needs equal ranges, but pixel {} is {} there and {} here",
                                    to_text(point_at(index, later.values.size)), to_text(a), to_text(b)));
    }
  }
}

class AuthorValues {
 public:
  AuthorValues(const Case& test, const Prediction& prediction) : test_(test), prediction_(prediction) {}

  void require_holds(const Check& check, size_t step) {
    if (check.via == Via::GetError) {
      const Error predicted = pending_error(test_, prediction_, step);
      if (check.expect_error.value_or(predicted) == predicted) return;
      throw InvalidCase(fmt::format("\"expect\" is {}, but the reference gives {}",
                                    name_of(*check.expect_error), name_of(predicted)));
    }
    const Expectation& expectation = prediction_.checks.at(step);
    if (!check.expect.empty() || check.at) require_expect_holds(check, expectation);
    if (!check.same_as.empty()) require_comparable(labelled(check.same_as), expectation);
    if (!check.not_below.empty()) require_rise(labelled(check.not_below), expectation);
    if (!check.label.empty() && !labelled_.emplace(check.label, &expectation).second) {
      throw InvalidCase("an earlier check is labelled \"" + check.label + "\" already");
    }
  }

 private:
  const Expectation& labelled(const std::string& label) const {
    const auto earlier = labelled_.find(label);
    if (earlier == labelled_.end()) throw InvalidCase("no earlier check is labelled \"" + label + "\"");
    return *earlier->second;
  }

  const Case& test_;
  const Prediction& prediction_;
  std::map<std::string, const Expectation*> labelled_;
};

}  // namespace

void require_author_values_hold(const Case& test, const Prediction& prediction) {
  AuthorValues author_values(test, prediction);
  for (size_t step = 0; step < test.steps.size(); ++step) {
    if (const auto* check = std::get_if<Check>(&test.steps[step]))
      blaming_step(step, [&] { author_values.require_holds(*check, step); });
  }
}

}  // namespace alphacts
