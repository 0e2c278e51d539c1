#include "reference/model/budget.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <variant>

#include "reference/model/prediction.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// A pixel of the model takes up to 48 bytes.
constexpr PixelCost kLimits{
    .stored = size_t{1} << 24, .checked = size_t{1} << 24, .processed = size_t{1} << 29};

// Every step is charged for the largest framebuffer so far, which errs on the safe side.
class PixelBudget {
 public:
  explicit PixelBudget(Size canvas) : largest_framebuffer_(canvas.area()) {}

  const PixelCost& cost() const { return cost_; }

  void charge(const Step& step) {
    std::visit(
        Overloaded{
            [&](const Upload& upload) { store(upload.texture, upload.size.area()); },
            [&](const Copy& copy) { store(copy.texture, largest_framebuffer_); },
            [&](const Framebuffer& made) {
              store(made.name, made.size.area() * made.attachments);
              note_framebuffer(areas_[made.name]);
            },
            [&](const Attach& attached) { note_framebuffer(areas_[attached.texture]); },
            [&](const Resize& resize) { note_framebuffer(resize.size.area()); },
            [&](const Check&) { cost_.checked += largest_framebuffer_; },
            [](const OneOf<Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor, SampleCoverage,
                           PixelStore, Clear, GenerateMipmap, Bind, Draw, Blit, Invalidate, Present> auto&) {
            }},
        step);
    cost_.processed += largest_framebuffer_;
    require_at_most(cost_.stored, kLimits.stored, "the textures and framebuffers");
    require_at_most(cost_.checked, kLimits.checked, "the checks");
    require_at_most(cost_.processed, kLimits.processed, "the steps together");
  }

 private:
  // A texture or framebuffer that is redefined counts towards `stored` only once, at its largest size.
  void store(const std::string& name, size_t area) {
    size_t& largest = areas_[name];
    if (area > largest) {
      cost_.stored += area - largest;
      largest = area;
    }
    cost_.processed += area;
  }

  void note_framebuffer(size_t area) { largest_framebuffer_ = std::max(largest_framebuffer_, area); }

  static void require_at_most(size_t pixels, size_t limit, const char* what) {
    if (pixels > limit) throw InvalidCase(fmt::format("{} exceed the limit of {} pixels", what, limit));
  }

  size_t largest_framebuffer_;
  PixelCost cost_;
  std::map<std::string, size_t> areas_;
};

}  // namespace

PixelCost require_within_budget(const Case& test) {
  PixelBudget budget(test.size);
  for (size_t step = 0; step < test.steps.size(); ++step) {
    blaming_step(step, [&] { budget.charge(test.steps[step]); });
  }
  return budget.cost();
}

}  // namespace alphacts
