#include "harness/web/batching.h"

#include "reference/webgl/observation.h"

namespace alphacts {
namespace {

// Chromium and WebKit start dropping contexts at 16, and Chromium on Android at 8. The runner keeps one.
constexpr int kMostLiveContexts = 7;
// In a worker Chromium keeps only 4, so each context there counts double.
constexpr int kWeightInWorker = 2;
constexpr int kGap = 2 * kPageMargin;

template <class Kind, class Predicate>
int count_steps(const Case& test, Predicate matches) {
  return static_cast<int>(std::ranges::count_if(test.steps, [&](const Step& step) {
    const Kind* call = std::get_if<Kind>(&step);
    return call != nullptr && matches(*call);
  }));
}

bool is_canvas(const PageLayer& layer) {
  return layer.element && layer.element->kind == SourceKind::WebglCanvas;
}

int contexts_needed(const Case& test) {
  const auto canvases =
      std::ranges::count_if(test.page.under, is_canvas) + std::ranges::count_if(test.page.over, is_canvas);
  return 1 + static_cast<int>(canvases) +
         count_steps<Upload>(test, [](const Upload& upload) { return upload.from == Source::WebglCanvas; }) +
         count_steps<MakeSource>(
             test, [](const MakeSource& made) { return made.kind == SourceKind::WebglCanvas; }) +
         count_steps<UseSource>(test, [](const UseSource& step) { return step.use != SourceUse::DrawImage; });
}

// Fills the area row by row.
class RowPacker {
 public:
  explicit RowPacker(Rect area) : area_(area) {}

  std::optional<Point> place(Size size) {
    if (next_.x > 0 && next_.x + size.width > area_.width) next_ = {0, bottom_ + kGap};
    if (next_.y > 0 && next_.y + size.height > area_.height) return {};
    const Point at{area_.x + next_.x, area_.y + next_.y};
    bottom_ = std::max(bottom_, next_.y + size.height);
    next_.x += size.width + kGap;
    return at;
  }

 private:
  Rect area_;
  Point next_;
  int bottom_ = 0;
};

}  // namespace

bool is_page_check(const Step& step) {
  const auto* check = std::get_if<Check>(&step);
  return check != nullptr && check->via == Via::Page;
}

bool checks_page(const Case& test) { return std::ranges::any_of(test.steps, is_page_check); }

bool ends_frame(const Step& step) {
  const auto* check = std::get_if<Check>(&step);
  return std::holds_alternative<Present>(step) || (check != nullptr && check->ends_frame());
}

bool ends_frames(const Case& test) { return std::ranges::any_of(test.steps, ends_frame); }

Size largest_canvas(const Case& test) {
  Size largest = test.size;
  for (const Step& step : test.steps) {
    if (const auto* resize = std::get_if<Resize>(&step)) {
      largest = {std::max(largest.width, resize->size.width), std::max(largest.height, resize->size.height)};
    }
  }
  return test.page.box_of(largest);
}

std::vector<Batch> plan_batches(std::span<const Case> cases, const std::vector<size_t>& indices, Rect area) {
  // Cases that never end a frame need no room on the page. They run one after another, each releasing its
  // context.
  Batch off_page;
  std::vector<Batch> batches(1);
  RowPacker packer(area);
  int contexts = 0;
  for (const size_t index : indices) {
    const Case& test = cases[index];
    if (!ends_frames(test)) {
      off_page.push_back({index, {}});
      continue;
    }
    const int needed = contexts_needed(test) * (test.in_worker ? kWeightInWorker : 1);
    std::optional<Point> at = packer.place(largest_canvas(test));
    if (!at || contexts + needed > kMostLiveContexts) {
      batches.emplace_back();
      packer = RowPacker(area);
      at = packer.place(largest_canvas(test));
      contexts = 0;
    }
    contexts += needed;
    batches.back().push_back({index, at});
  }
  batches.insert(batches.begin(), std::move(off_page));
  std::erase_if(batches, [](const Batch& batch) { return batch.empty(); });
  return batches;
}

}  // namespace alphacts
