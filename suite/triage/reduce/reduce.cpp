#include "suite/triage/reduce/reduce.h"

#include <map>

#include "harness/case/write/case_writer.h"
#include "harness/system/process.h"
#include "reference/model/context/prediction.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/reduce/clearest_pixel.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {
namespace {

class Reducer {
 public:
  Reducer(const FailingCase& original, const std::function<Result(const Case&)>& run, double seconds)
      : original_(original),
        best_{original.test, with_clearest_pixel(original.result)},
        run_(run),
        deadline_(seconds_now() + seconds) {}

  Reduction reduce() {
    best_.test = cut_after(best_.test, best_.test.steps.size() - 1);
    if (!end_at_failure({})) end_at_failure({Enable{Capability::DepthTest, false}});
    find_cures();
    simplify();
    // With these colours, no step is needed just to make up for another's.
    if (choose_colors()) simplify();
    FailingCase same_diagnosis = best_;
    keeps_explanation_ = false;
    if (was_held_back_) {
      simplify();
      if (choose_colors()) simplify();
    }
    return {std::move(best_), std::move(same_diagnosis), std::move(other_failures_)};
  }

 private:
  std::optional<FailingCase> run_edited(Case test, const Simplification& edit) {
    if (seconds_now() > deadline_ || !edit(test) || !is_runnable(test)) return {};
    const auto [known, is_new] = results_.try_emplace(case_file_text(test));
    if (is_new) known->second = with_clearest_pixel(run_(test));
    return FailingCase{std::move(test), known->second};
  }

  // A native harness gives the canvas a depth buffer only if some step could tell. `first` can stand in for
  // one that is cut off.
  bool end_at_failure(const std::vector<Step>& first) {
    return attempt([&](Case& test) {
      if (const int step = best_.result.failure->step; step >= 0) test = cut_after(test, step);
      if (!std::holds_alternative<Check>(test.steps.back()))
        test.steps.emplace_back(Check{.via = Via::GetError});
      test.steps.insert(test.steps.begin(), first.begin(), first.end());
      return true;
    });
  }

  void find_cures() {
    for (const Simplification& removal : setting_removals()) {
      const std::optional<FailingCase> without = run_edited(best_.test, removal);
      if (without && without->result.observed == Status::Pass) cures_.push_back(removal);
    }
  }

  bool is_cured_alike(const FailingCase& candidate) {
    for (const Simplification& cure : cures_) {
      if (Case probe = candidate.test; !cure(probe)) return note_other_failure(candidate);
      const std::optional<FailingCase> without = run_edited(candidate.test, cure);
      if (without && without->result.failure) return note_other_failure(*without);
    }
    return seconds_now() <= deadline_ || cures_.empty();
  }

  // Always returns false.
  bool note_other_failure(const FailingCase& other) {
    const auto is_alike = [&](const FailingCase& known) { return fails_alike(known, other); };
    if (std::ranges::none_of(other_failures_, is_alike)) other_failures_.push_back(other);
    return false;
  }

  // With `keeps_pixel`, the wrong value may change only if the legal one does.
  bool attempt(const Simplification& edit, bool keeps_pixel = false) {
    std::optional<FailingCase> candidate = run_edited(best_.test, edit);
    if (!candidate || !candidate->result.failure) return false;
    const Failure& failure = *candidate->result.failure;
    if (!fails_at_like_step(original_, *candidate) ||
        (keeps_pixel && goes_wrong_differently(*best_.result.failure, failure)))
      return note_other_failure(*candidate);
    if (keeps_explanation_ && !fails_alike(original_, *candidate)) {
      was_held_back_ = true;
      return false;
    }
    const auto becomes = [&](auto is_weak) { return is_weak(failure) && !is_weak(*best_.result.failure); };
    if (becomes(is_dismissible) || becomes(is_faint) || !is_cured_alike(*candidate)) return false;
    best_ = std::move(*candidate);
    progress_ = true;
    return true;
  }

  void simplify() {
    do {
      progress_ = false;
      drop_steps();
      shrink();
      for (const Simplification& edit : setup_simplifications(best_.test)) attempt(edit);
      for (size_t step = 0; step < best_.test.steps.size(); ++step) {
        // Each kind of source has code of its own, and so faults of its own.
        const bool keeps_pixel = is_about_source(best_.test.steps[step]);
        for (const Simplification& edit : step_simplifications(best_.test, step)) attempt(edit, keeps_pixel);
      }
      for (size_t step = best_.test.steps.size(); step-- > 0;) attempt(setting_state_later(step));
    } while (progress_);
  }

  // Each colour becomes a distinct one, or as much of it as the fault allows. Returns whether any changed.
  bool choose_colors() {
    progress_ = false;
    const std::vector<Color> colors = colors_of(best_.test);
    for (size_t i = 0; i < colors.size(); ++i) {
      Color color = colors[i];
      const Color distinct = distinct_color(colors.size() - 1 - i);
      const auto becomes = [&](const Color& other) {
        if (other != color && !attempt(recoloring(color, other))) return false;
        color = other;
        return true;
      };
      if (becomes(distinct)) continue;
      for (int channel = 0; channel < 4; ++channel) {
        for (const float value : {distinct[channel], 1.0F, 0.6F, 0.0F}) {
          Color other = color;
          other[channel] = value;
          if (becomes(other)) break;
        }
      }
    }
    return progress_;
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
  bool keeps_explanation_ = true;
  bool was_held_back_ = false;
  std::map<std::string, Result> results_;  // By the text of the case. Each round repeats many attempts.
  std::vector<Simplification> cures_;
  std::vector<FailingCase> other_failures_;
};

}  // namespace

bool is_runnable(const Case& test) {
  try {
    predict(test);
  } catch (const InvalidCase&) {
    return false;
  }
  return !test.steps.empty() && std::holds_alternative<Check>(test.steps.back()) && can_be_read(test);
}

Reduction reduce(const FailingCase& original, const std::function<Result(const Case&)>& run, double seconds) {
  return Reducer(original, run, seconds).reduce();
}

}  // namespace alphacts
