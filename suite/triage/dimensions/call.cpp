#include "suite/triage/dimensions/call.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "harness/case/write/case_writer.h"
#include "harness/system/text.h"
#include "reference/model/context/context.h"
#include "suite/triage/dimensions/dimension.h"

namespace alphacts {
namespace {

using KindAndName = std::pair<CallKind, std::string>;

std::string clear_function(const Clear& step) {
  if (!step.buffer) return "clear";
  if (step.depth && step.stencil) return "clearBufferfi";
  if (step.stencil || step.type == ComponentType::Int) return "clearBufferiv";
  return step.type == ComponentType::Float ? "clearBufferfv" : "clearBufferuiv";
}

KindAndName check_call(const Check& step, const Case& test) {
  if (step.via == Via::ReadPixels) return {CallKind::Reading, "readPixels"};
  if (step.via == Via::Page) return {CallKind::Compositing, "compositing"};
  if (step.via == Via::GetError || step.via == Via::GetContextAttributes)
    return {CallKind::SettingState, std::string(name_of(step.via))};
  if (step.via == Via::GetParameter)
    return {CallKind::SettingState, fmt::format("getParameter(GL_{})", name_of(step.parameter))};
  if (step.via == Via::ToBlob && is_offscreen(test.canvas) && !step.of_placeholder)
    return {CallKind::Exporting, "convertToBlob"};
  return {CallKind::Exporting,
          step.via == Via::VideoFrame ? "new VideoFrame" : std::string(name_of(step.via))};
}

std::string with_arguments(const Step& step) {
  std::vector<std::string> words = words_of(step);
  for (std::string& word : words) {
    if (std::isupper(static_cast<unsigned char>(word[0])) != 0) word.insert(0, "GL_");
  }
  return words.size() == 1 ? words[0]
                           : fmt::format("{}({})", words[0], join({words.begin() + 1, words.end()}, ", "));
}

template <class Kind>
concept MovesNoPixels = StateCall<Kind> || CanvasCall<Kind> || OneOf<Kind, Resize, UseSource>;

// The name is WebGL's, with GL's constants. Only `is_named` is worth the cost of writing a state call out.
KindAndName call_of(const StepWithState& at, bool is_named) {
  using enum CallKind;
  using Made = KindAndName;
  const auto image_call = [&](const auto& step, const char* start, bool is_layered) {
    const auto texture = at.state.textures.find(step.texture);
    if (step.at && texture != at.state.textures.end()) is_layered = has_layers(texture->second.target);
    return fmt::format("{}{}Image{}", start, step.at ? "Sub" : "", is_layered ? "3D" : "2D");
  };
  return std::visit(
      Overloaded{[](const Draw& step) {
                   const bool is_indexed = step.mesh && !step.mesh->indices.empty();
                   const bool is_instanced = step.mesh && !step.mesh->instances.empty();
                   return Made(Drawing, fmt::format("draw{}{}", is_indexed ? "Elements" : "Arrays",
                                                    is_instanced ? "Instanced" : ""));
                 },
                 [](const Clear& step) { return Made(Clearing, clear_function(step)); },
                 [](const Blit&) { return Made(Blitting, "blitFramebuffer"); },
                 [&](const Copy& step) { return Made(Copying, image_call(step, "copyTex", false)); },
                 [&](const Upload& step) {
                   return Made(Uploading, image_call(step, step.is_compressed() ? "compressedTex" : "tex",
                                                     has_layers(step.target)));
                 },
                 [](const Invalidate& step) {
                   return Made(Invalidating,
                               step.rect ? "invalidateSubFramebuffer" : "invalidateFramebuffer");
                 },
                 [](const GenerateMipmap&) { return Made(Mipmapping, "generateMipmap"); },
                 [](const Flush&) { return Made(Flushing, "flush"); },
                 [](const Present&) { return Made(Compositing, "compositing"); },
                 [&](const Check& step) { return check_call(step, at.test); },
                 [](const MakeSource&) { return Made(MakingSource, "making a source"); },
                 [](const TexStorage& step) {
                   return Made(Allocating, has_layers(step.target) ? "texStorage3D" : "texStorage2D");
                 },
                 [](const Framebuffer& step) {
                   // A new texture is allocated by an upload without data.
                   if (step.attachment == Attachment::Texture && step.attachments > 0)
                     return Made(Uploading, "texImage2D");
                   return Made(Allocating,
                               step.samples > 0 ? "renderbufferStorageMultisample" : "renderbufferStorage");
                 },
                 [](const Attach&) { return Made(Allocating, "framebufferTexture2D"); },
                 [](const Bind&) { return Made(SettingState, "bindFramebuffer"); },
                 [&](const MovesNoPixels auto&) {
                   return Made(SettingState, is_named ? with_arguments(at.step()) : "");
                 }},
      at.step());
}

}  // namespace

template <>
std::span<const Named<CallKind>> all_named() {
  using enum CallKind;
  static constexpr Named<CallKind> kNames[] = {
      {Drawing, "draw"},       {Clearing, "clear"},    {Blitting, "blit"},           {Copying, "copy"},
      {Uploading, "upload"},   {Reading, "read"},      {Invalidating, "invalidate"}, {Mipmapping, "mipmap"},
      {Flushing, "flush"},     {Compositing, "frame"}, {Exporting, "export"},        {MakingSource, "source"},
      {Allocating, "storage"}, {SettingState, "state"}};
  return kNames;
}

std::string TargetPlatform::spelled(std::string text) const {
  return is_web ? replace_all(std::move(text), "GL_", "") : text;
}

std::string TargetPlatform::function(std::string name) const {
  if (is_web) return spelled(std::move(name));
  name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return "gl" + name;
}

bool TargetPlatform::has_pbuffer_in(const Case& test) const {
  return !is_web && (test.native.surface ? test.native.surface == NativeSurface::Pbuffer : canvas_is_pbuffer);
}

bool Fact::is_usual() const { return dimension->is_always_usual || value.code == dimension->usual; }

bool Fact::is_derived() const { return dimension->is_derived || !alternatives.empty(); }

std::string Fact::phrase() const {
  std::vector<std::string> names{value.name};
  for (const DimensionValue& other : alternatives) names.push_back(other.name);
  const bool has_own = value.code == 0 && dimension->phrase_of_zero;
  return replace_all(has_own ? *dimension->phrase_of_zero : dimension->phrase, "{}", join(names, " or "));
}

const Fact* Call::find(const Dimension* dimension) const {
  const auto found = std::ranges::find(facts, dimension, &Fact::dimension);
  return found != facts.end() ? &*found : nullptr;
}

bool Call::has(const Fact& fact) const {
  const Fact* own = find(fact.dimension);
  return own != nullptr &&
         (own->value == fact.value || std::ranges::count(fact.alternatives, own->value) > 0);
}

CallKind StepWithState::kind() const { return call_of(*this, false).first; }

std::string StepWithState::function() const {
  const auto [kind, name] = call_of(*this, true);
  return is_among(kind, {CallKind::Compositing, CallKind::Exporting, CallKind::MakingSource})
             ? name
             : platform.function(name);
}

State state_before(const Case& test, size_t step) {
  ModelContext model(test, NarrowFormats::AsNamed);
  model.run_until(step);
  return model.state();
}

}  // namespace alphacts
