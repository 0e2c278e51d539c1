#include "reference/model/budget.h"

#include <fmt/core.h>

#include <map>

#include "reference/model/prediction.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// A pixel of the model takes up to 48 bytes.
constexpr size_t kMaxStoredPixels = size_t{1} << 24;
constexpr size_t kMaxCheckedPixels = size_t{1} << 24;
constexpr size_t kMaxWorkedPixels = size_t{1} << 29;

// Follows sizes only. Every step is charged for the largest target so far, which errs on the safe side.
class Ledger {
 public:
  explicit Ledger(Size canvas) : target_(canvas.area()) {}

  void charge(const Step& step) {
    std::visit(
        Overloaded{[&](const Upload& upload) { store(upload.texture, upload.size.area()); },
                   [&](const Copy& copy) { store(copy.texture, target_); },
                   [&](const Framebuffer& made) {
                     target_ = std::max(target_, store(made.name, made.size.area() * made.attachments));
                   },
                   [&](const Attach& attached) { target_ = std::max(target_, areas_[attached.texture]); },
                   [&](const Resize& resize) { target_ = std::max(target_, resize.size.area()); },
                   [&](const Check&) { checked_ += target_; }, [](const auto&) {}},
        step);
    worked_ += target_;
    require_at_most(stored_, kMaxStoredPixels, "the textures and framebuffers");
    require_at_most(checked_, kMaxCheckedPixels, "the checks");
    require_at_most(worked_, kMaxWorkedPixels, "the steps together");
  }

 private:
  size_t store(const std::string& name, size_t area) {
    size_t& known = areas_[name];
    stored_ += std::max(known, area) - known;
    worked_ += area;
    return known = std::max(known, area);
  }

  static void require_at_most(size_t pixels, size_t limit, const char* what) {
    if (pixels > limit) throw InvalidCase(fmt::format("{} exceed the limit of {} pixels", what, limit));
  }

  size_t target_;
  size_t stored_ = 0;
  size_t checked_ = 0;
  size_t worked_ = 0;
  std::map<std::string, size_t> areas_;
};

}  // namespace

void require_within_budget(const Case& test) {
  Ledger ledger(test.size);
  for (size_t step = 0; step < test.steps.size(); ++step)
    blaming_step(step, [&] { ledger.charge(test.steps[step]); });
}

}  // namespace alphacts
