// Shares cases out into batches whose canvases fit on one page.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

struct Placement {
  size_t index;  // The index of the case.
  // The top left corner of its canvas on the page. Absent if the case never ends a frame.
  std::optional<Point> at;
};

using Batch = std::vector<Placement>;

bool ends_frame(const Step& step);
bool is_page_check(const Step& step);
// Whether a case presents its canvas, and whether it looks at the page then.
bool ends_frames(const Case& test);
bool checks_page(const Case& test);

// The room that a case's canvas needs, over all its sizes.
Size largest_canvas(const Case& test);

// Shares out the cases at `indices`. A canvas that is checked on the page must fit in `area`.
std::vector<Batch> plan_batches(std::span<const Case> cases, const std::vector<size_t>& indices, Rect area);

}  // namespace alphacts
