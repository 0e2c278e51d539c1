#include "reference/model/context/cell_budget.h"

#include <fmt/core.h>

#include "reference/model/context/prediction.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// Each takes up to a microsecond, and about 100 bytes while it lasts.
constexpr size_t kMostCellsHandled = size_t{1} << 23;
// A resolve makes up to 78 cells of a divided pixel, each at about a quarter of the usual cost.
constexpr size_t kCostOfResolving = 20;

}  // namespace

void CellBudget::charge(size_t cells) {
  spent_ += cells;
  if (!is_enforced_ || spent_ <= kMostCellsHandled) return;
  throw InvalidCase(
      fmt::format("the parts of pixels that edges and partial coverage make exceed the limit of {} over all "
                  "steps; draw fewer "
                  "primitives, or without antialiasing",
                  kMostCellsHandled));
}

void CellBudget::charge_writing(const FramebufferState& framebuffer) {
  for (const auto& image : framebuffer.colors) {
    if (!image) continue;
    for (const auto& [index, cells] : image->surface.cells) charge(cells.size());
  }
  if (framebuffer.depth_stencil) charge(framebuffer.depth_stencil->divided_cells());
}

void CellBudget::charge_reading(const FramebufferState& framebuffer) {
  charge_writing(framebuffer);
  for (const auto& image : framebuffer.colors) {
    if (image) charge(kCostOfResolving * image->surface.cells.size());
  }
}

void CellBudget::charge_step(const Step& step, const State& state) {
  const auto charge_source = [&](const std::string& name) {
    if (name == kCanvas) charge_reading(state.drawing_buffer());
  };
  std::visit(
      Overloaded{[&](const Draw& draw) {
                   if (draw.is_plain()) charge_writing(state.bound());
                 },
                 [&](const OneOf<Clear, Invalidate> auto&) { charge_writing(state.bound()); },
                 [&](const Blit& blit) {
                   charge_reading(state.framebuffers.at(blit.from));
                   charge_writing(state.bound());
                 },
                 [&](const Copy&) { charge_reading(state.bound()); },
                 [&](const Check& check) {
                   charge_reading(check.via == Via::ReadPixels ? state.bound() : state.drawing_buffer());
                 },
                 [&](const Present&) { charge_reading(state.drawing_buffer()); },
                 [&](const Upload& upload) { charge_source(upload.source); },
                 [&](const MakeSource& made) { charge_source(made.of); }, [](const StateCall auto&) {},
                 [](const CanvasCall auto&) {},
                 [](const OneOf<TexStorage, GenerateMipmap, Framebuffer, Attach, Bind, Resize, Flush,
                                UseSource> auto&) {}},
      step);
}

}  // namespace alphacts
