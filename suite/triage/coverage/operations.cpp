#include "suite/triage/coverage/operations.h"

#include <string>
#include <variant>

namespace alphacts {
namespace {

class OperationLister {
 public:
  OperationLister(const State& before, const State& after) : before_(before), after_(after) {}

  using Operations = std::vector<ImageOperation>;

  Operations operator()(const Clear& step) const {
    Operations operations;
    for (const int i : before_.drawn_attachments()) {
      if (step.clears_color && step.buffer.value_or(i) == i)
        operations.push_back({step.buffer ? "clear_buffer" : "clear", bound(i), {}, true});
    }
    return operations;
  }

  Operations operator()(const Draw& step) const {
    Operations operations;
    for (const int i : before_.drawn_attachments()) {
      operations.push_back({"draw", bound(i), {}, true});
      for (const Sampler& sampler : with_shader(step).samplers) {
        if (sampler.texture.empty()) continue;
        for (const ImageId& image : images_of(sampler.texture))
          operations.push_back({"sample", image, bound(i)});
      }
    }
    return operations;
  }

  Operations operator()(const Blit& step) const {
    const FramebufferState& source = before_.framebuffers.at(step.from);
    Operations operations;
    for (const int i : before_.drawn_attachments()) {
      operations.push_back({source.multisampled() ? "resolve" : "blit_in", bound(i), {}, true});
      operations.push_back(
          {"blit_out", attachment_id(before_, step.from, source.reads_from.value_or(0)), bound(i)});
    }
    return operations;
  }

  Operations operator()(const Copy& step) const {
    const ImageId written = texture_image(step.texture, step.place);
    return {{"copy_in", written, {}, true}, {"copy_out", read_image(), written}};
  }

  Operations operator()(const Upload& step) const {
    if (!step.has_data()) return {};
    Operations operations;
    for (int layer = 0; layer < step.depth; ++layer)
      operations.push_back(
          {"upload", texture_image(step.texture, {step.place.level, step.place.layer + layer}), {}, true});
    if (step.source == kCanvas) operations.push_back({"export", canvas_id(), operations.front().subject});
    return operations;
  }

  Operations operator()(const GenerateMipmap& step) const {
    return {{"mipmap", texture_image(step.texture, {}), texture_image(step.texture, {1})}};
  }

  Operations operator()(const Check& step) const {
    if (step.via == Via::ReadPixels)
      return {{"read", step.attachment > 0 ? bound(step.attachment) : read_image()}};
    const bool is_query =
        step.via == Via::GetError || step.via == Via::GetParameter || step.via == Via::GetContextAttributes;
    if (is_query || !step.source.empty()) return {};
    return {{step.via == Via::Page ? "frame" : "export", canvas_id()}};
  }

  Operations operator()(const Invalidate& step) const {
    return {{step.rect ? "invalidate_part" : "invalidate", bound(0)}};
  }
  Operations operator()(const Flush&) const { return {{"flush", bound(0)}}; }
  Operations operator()(const Present&) const { return {{"frame", canvas_id()}}; }
  Operations operator()(const Resize&) const { return {{"resize", canvas_id()}}; }
  Operations operator()(const StateCall auto&) const { return {}; }
  Operations operator()(const CanvasCall auto&) const { return {}; }
  Operations operator()(const SourceCall auto&) const { return {}; }
  Operations operator()(const OneOf<TexStorage, Framebuffer, Attach, Bind> auto&) const { return {}; }

 private:
  ImageId bound(int attachment) const { return attachment_id(before_, before_.bound_name, attachment); }
  ImageId read_image() const { return bound(before_.bound().reads_from.value_or(0)); }

  ImageId texture_image(const std::string& name, ImagePlace place) const {
    return after_.textures.at(name).image(place.level.value_or(0), place.layer);
  }

  // Which of them a shader reaches is not worked out.
  std::vector<ImageId> images_of(const std::string& texture) const {
    std::vector<ImageId> images;
    for (const auto& [level, layers] : before_.textures.at(texture).levels)
      images.insert(images.end(), layers.begin(), layers.end());
    return images;
  }

  const State& before_;
  const State& after_;
};

}  // namespace

const ImageId& canvas_id() {
  static const ImageId kId = std::make_shared<const StoredImage>();
  return kId;
}

ImageId attachment_id(const State& state, const std::string& framebuffer, int attachment) {
  return framebuffer == kCanvas ? canvas_id() : state.framebuffers.at(framebuffer).colors[attachment];
}

std::vector<ImageOperation> operations_of(const Step& step, const State& before, const State& after) {
  std::vector<ImageOperation> operations = std::visit(OperationLister(before, after), step);
  std::erase_if(operations, [](const ImageOperation& operation) { return operation.subject == nullptr; });
  return operations;
}

}  // namespace alphacts
