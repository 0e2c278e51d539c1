#include "suite/investigate/reduce.h"

#include "harness/case/case_edits.h"
#include "harness/system/process.h"
#include "reference/model/prediction.h"
#include "suite/investigate/simplifications.h"

namespace alphacts {
namespace {

bool is_valid(const Case& test) {
  try {
    predict(test);
  } catch (const InvalidCase&) {
    return false;
  }
  return std::ranges::any_of(test.steps,
                             [](const Step& step) { return std::holds_alternative<Check>(step); });
}

std::optional<Via> failing_via(const FailingCase& failing) {
  const int step = failing.result.failure->step;
  const auto* check = step < 0 ? nullptr : std::get_if<Check>(&failing.test.steps[step]);
  return check != nullptr ? std::optional(check->via) : std::nullopt;
}

bool is_explained_by(const Result& result, const Diagnosis& diagnosis) {
  return std::ranges::find(result.explanations, diagnosis) != result.explanations.end();
}

class Reducer {
 public:
  Reducer(const FailingCase& original, const std::function<Result(const Case&)>& run, double seconds)
      : original_(original), best_(original), run_(run), deadline_(seconds_now() + seconds) {}

  FailingCase reduce() {
    best_.test = cut_after(best_.test, best_.test.steps.size() - 1);
    if (const int step = best_.result.failure->step; step >= 0) {
      attempt([&](Case& test) {
        test = cut_after(test, step);
        if (!std::holds_alternative<Check>(test.steps.back()))
          test.steps.emplace_back(Check{.via = Via::GetError});
        return true;
      });
    }
    do {
      progress_ = false;
      drop_steps();
      shrink();
      for (const Simplification& edit : setup_simplifications(best_.test)) attempt(edit);
      for (size_t step = 0; step < best_.test.steps.size(); ++step) {
        for (const Simplification& edit : step_simplifications(best_.test, step)) attempt(edit);
      }
    } while (progress_);
    return best_;
  }

 private:
  bool attempt(const Simplification& edit) {
    FailingCase candidate{best_.test, {}};
    if (seconds_now() > deadline_ || !edit(candidate.test) || !is_valid(candidate.test)) return false;
    candidate.result = run_(candidate.test);
    if (!fails_alike(original_, candidate)) return false;
    best_ = std::move(candidate);
    progress_ = true;
    return true;
  }

  bool drop_run(size_t from, size_t count) {
    return attempt([=](Case& test) {
      if (from + count > test.steps.size()) return false;
      const auto first = test.steps.begin() + static_cast<ptrdiff_t>(from);
      test.steps.erase(first, first + static_cast<ptrdiff_t>(count));
      return true;
    });
  }

  bool drop_pair(size_t earlier, size_t later) {
    return attempt([=](Case& test) {
      if (later >= test.steps.size()) return false;
      test.steps.erase(test.steps.begin() + static_cast<ptrdiff_t>(later));
      test.steps.erase(test.steps.begin() + static_cast<ptrdiff_t>(earlier));
      return true;
    });
  }

  // Tries to drop halves, then quarters and so on, from the end. Short runs are tried at every position.
  void drop_steps() {
    constexpr size_t kShortRun = 3;
    for (size_t count = std::max<size_t>(best_.test.steps.size() / 2, 1); count > 0; count /= 2) {
      for (size_t from = best_.test.steps.size(); from-- > 0;) {
        if (from % count == 0 || count <= kShortRun) drop_run(from, count);
      }
    }
    // A `sameAs` check compares two sequences of steps that do the same work, so a step can only be dropped
    // together with its counterpart in the other sequence.
    if (best_.result.failure->kind != FailureKind::Invariance) return;
    for (size_t later = best_.test.steps.size(); later-- > 0;) {
      for (size_t earlier = 0; earlier < later; ++earlier) {
        if (drop_pair(earlier, later)) break;
      }
    }
  }

  void shrink() {
    const auto keep = [&](Rect window) {
      return attempt([=](Case& test) { return crop_case(test, window); });
    };
    const Point wrong = best_.result.failure->pixel;
    // First the wrong pixel alone, or its mirror image, since some uploads and exports flip the rows.
    if (keep({wrong, {1, 1}}) || keep({{wrong.x, best_.test.size.height - 1 - wrong.y}, {1, 1}})) return;
    for (bool shrunk = true; shrunk;) {
      const auto [width, height] = best_.test.size;
      const Size narrow{(width + 1) / 2, height};
      const Size low{width, (height + 1) / 2};
      shrunk = keep({{}, narrow}) || keep({{width / 2, 0}, narrow}) || keep({{}, low}) ||
               keep({{0, height / 2}, low});
    }
  }

  const FailingCase& original_;
  FailingCase best_;
  const std::function<Result(const Case&)>& run_;
  double deadline_;
  bool progress_ = false;
};

}  // namespace

bool fails_alike(const FailingCase& original, const FailingCase& other) {
  if (other.result.observed != original.result.observed || !other.result.failure) return false;
  const Failure& before = *original.result.failure;
  const Failure& after = *other.result.failure;
  if (after.kind != before.kind || after.actual_error != before.actual_error ||
      failing_via(other) != failing_via(original))
    return false;
  // A gross fault must not shrink into one that looks like rounding.
  if (is_explained_by(other.result, Fault::PrecisionOnly) &&
      !is_explained_by(original.result, Fault::PrecisionOnly))
    return false;
  const auto& explanations = original.result.explanations;
  return explanations.empty() || std::ranges::any_of(explanations, [&](const Diagnosis& diagnosis) {
           return is_explained_by(other.result, diagnosis);
         });
}

FailingCase reduce(const FailingCase& original, const std::function<Result(const Case&)>& run,
                   double seconds) {
  return Reducer(original, run, seconds).reduce();
}

}  // namespace alphacts
