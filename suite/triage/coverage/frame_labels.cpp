// The dimensions of frames.json.
#include <variant>

#include "suite/triage/coverage/labels.h"

namespace alphacts {
namespace {

std::string observation_label(const Step& step) {
  static const std::map<Via, std::string> kLabels{{Via::Page, "page"},
                                                  {Via::ToDataUrl, "data_url"},
                                                  {Via::ToBlob, "blob"},
                                                  {Via::DrawImage, "draw_image"},
                                                  {Via::CreateImageBitmap, "bitmap"},
                                                  {Via::VideoFrame, "frame"},
                                                  {Via::TransferToImageBitmap, "transfer"}};
  const auto* check = std::get_if<Check>(&step);
  if (check == nullptr) return "upload";
  return kLabels.contains(check->via) ? kLabels.at(check->via) : "";
}

std::string style_label(const PageStyle& page) {
  const std::pair<const char*, bool> styles[] = {
      {"opacity", page.opacity < 1},
      {"scaled", page.style.scale > 1},
      {"turned", page.style.transform.has_value()},
      {"filtered", page.style.filter.has_value()},
      {"clipped", page.style.inset || page.style.border_radius > 0},
      {"masked", !page.style.mask.empty()},
      {"layered", page.behind || !page.under.empty() || !page.over.empty()},
      {"mixed", page.blend_mode != BlendMode::Normal},
  };
  for (const auto& [label, applies] : styles) {
    if (applies) return label;
  }
  return "unstyled";
}

}  // namespace

std::string history_label(const Step& step) {
  if (std::holds_alternative<Present>(step)) return "shown";
  if (std::holds_alternative<Resize>(step)) return "resized";
  if (std::holds_alternative<RestoreContext>(step)) return "restored";
  const auto* check = std::get_if<Check>(&step);
  if (check == nullptr || !check->source.empty()) return "";
  if (check->ends_frame()) return "shown";
  if (check->via == Via::ToBlob || check->via == Via::ToDataUrl) return "encoded";
  if (check->via == Via::CreateImageBitmap) return "bitmapped";
  return check->via == Via::DrawImage ? "drawn" : "";
}

std::string canvas_route_label(const StepWithState& now) {
  const DrawBufferState& buffer = now.state.buffers[0];
  if (std::holds_alternative<Clear>(now.step()))
    return mask_label(buffer.write) == "a" ? "alpha_last" : "clear";
  const auto* draw = std::get_if<Draw>(&now.step());
  if (draw == nullptr) return "blit";
  if (buffer.blend) return "blended";
  return draw->texture.empty() && draw->samplers.empty() ? "color" : "textured";
}

Labels frame_labels(const StepWithState& now) {
  Labels labels = common_labels(now);
  labels["observation"] = observation_label(now.step());
  labels["size"] = size_label(now.state.drawing_buffer().size);
  labels["style"] = labels["observation"] == "page" ? style_label(now.test.page) : "unstyled";
  return labels;
}

}  // namespace alphacts
