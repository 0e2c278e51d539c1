#include "suite/triage/experiment/tracked_state.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "harness/system/text.h"
#include "reference/webgl/formats.h"

namespace alphacts {
namespace {

constexpr const char* kDefaultObject = "default";

// For each argument of a function, the parameters that it sets.
const std::map<std::string, std::vector<std::string>>& parameters_by_function() {
  static const std::map<std::string, std::vector<std::string>> kParameters{
      {"blendFunc", {"BLEND_SRC_RGB BLEND_SRC_ALPHA", "BLEND_DST_RGB BLEND_DST_ALPHA"}},
      {"blendFuncSeparate", {"BLEND_SRC_RGB", "BLEND_DST_RGB", "BLEND_SRC_ALPHA", "BLEND_DST_ALPHA"}},
      {"blendEquation", {"BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA"}},
      {"blendEquationSeparate", {"BLEND_EQUATION_RGB", "BLEND_EQUATION_ALPHA"}},
      {"blendColor", {"", "", "", "BLEND_COLOR.alpha"}},
      {"clearColor", {"", "", "", "COLOR_CLEAR_VALUE.alpha"}},
      {"colorMask",
       {"COLOR_WRITEMASK.red", "COLOR_WRITEMASK.green", "COLOR_WRITEMASK.blue", "COLOR_WRITEMASK.alpha"}},
      {"depthFunc", {"DEPTH_FUNC"}},
      {"depthMask", {"DEPTH_WRITEMASK"}},
      {"stencilFunc", {"STENCIL_FUNC"}},
      {"stencilOp", {"", "", "STENCIL_PASS_DEPTH_PASS"}},
      {"stencilMask", {"STENCIL_WRITEMASK"}},
      {"viewport", {"", "", "VIEWPORT.width"}}};
  return kParameters;
}

// The harness turns dithering off and sets the unpack alignment to 1 before any case.
std::map<std::string, std::string> initial_parameters() {
  const std::pair<const char*, const char*> kNamesByValue[] = {
      {"false",
       "BLEND DITHER SCISSOR_TEST DEPTH_TEST STENCIL_TEST SAMPLE_ALPHA_TO_COVERAGE SAMPLE_COVERAGE "
       "RASTERIZER_DISCARD"},
      {"true",
       "COLOR_WRITEMASK.red COLOR_WRITEMASK.green COLOR_WRITEMASK.blue COLOR_WRITEMASK.alpha "
       "DEPTH_WRITEMASK"},
      {"0",
       "BLEND_COLOR.alpha COLOR_CLEAR_VALUE.alpha PACK_ROW_LENGTH PACK_SKIP_PIXELS PACK_SKIP_ROWS "
       "VIEWPORT.width UNPACK_ROW_LENGTH "
       "UNPACK_SKIP_PIXELS UNPACK_SKIP_ROWS UNPACK_SKIP_IMAGES UNPACK_FLIP_Y_WEBGL "
       "UNPACK_PREMULTIPLY_ALPHA_WEBGL"},
      {"1", "UNPACK_ALIGNMENT"},
      {"4", "PACK_ALIGNMENT"},
      {"255", "STENCIL_WRITEMASK"},
      {"none", "PIXEL_PACK_BUFFER PIXEL_UNPACK_BUFFER"},
      {"ONE", "BLEND_SRC_RGB BLEND_SRC_ALPHA"},
      {"ZERO", "BLEND_DST_RGB BLEND_DST_ALPHA"},
      {"FUNC_ADD", "BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA"},
      {"LESS", "DEPTH_FUNC"},
      {"ALWAYS", "STENCIL_FUNC"},
      {"KEEP", "STENCIL_PASS_DEPTH_PASS"}};
  std::map<std::string, std::string> parameters{{"indexed factors", "false"}};
  for (const auto& [value, names] : kNamesByValue) {
    for (const std::string_view name : split(names, ' ')) parameters.emplace(name, value);
  }
  return parameters;
}

template <class Enum>
std::optional<Enum> constant_named(std::string_view name) {
  const auto found = std::ranges::find(all_named<Enum>(), name, &Named<Enum>::name);
  return found != all_named<Enum>().end() ? std::optional(found->value) : std::nullopt;
}

std::optional<PixelType> type_named(std::string_view name) {
  return constant_named<PixelType>(name == "HALF_FLOAT_OES" ? "HALF_FLOAT" : name);
}

std::optional<SizedFormat> stored_format(const PixelArguments& given) {
  if (const auto sized = constant_named<SizedFormat>(given.internal_format)) return sized;
  const auto format = constant_named<PixelFormat>(given.internal_format);
  if (!format) return {};
  return sized_format_of({*format, type_named(given.type).value_or(PixelType::UnsignedByte)});
}

std::string object_or_default(const std::string& name) {
  return name == "0" || name == "null" ? kDefaultObject : name;
}

}  // namespace

PixelArguments pixel_arguments_of(const Statement& call) {
  const std::string& function = call.function;
  const std::vector<std::string>& given = call.arguments;
  PixelArguments found;
  if (has_word("texImage2D texImage3D texStorage2D texStorage3D copyTexImage2D compressedTexImage2D "
               "renderbufferStorageMultisample",
               function))
    found.internal_format = given[2];
  if (function == "renderbufferStorage") found.internal_format = given[1];
  if (function == "compressedTexSubImage2D") found.internal_format = given[6];
  if (has_word("texImage2D texImage3D texSubImage2D texSubImage3D readPixels", function)) {
    found.format = given[given.size() - 3];
    found.type = given[given.size() - 2];
  }
  return found;
}

TrackedState::TrackedState(TrackedFramebuffer default_framebuffer, SizedFormat default_format)
    : parameters_(initial_parameters()), draw_binding_(kDefaultObject), read_binding_(kDefaultObject) {
  default_framebuffer.is_default = true;
  default_framebuffer.object = kDefaultObject;
  framebuffers_[kDefaultObject] = std::move(default_framebuffer);
  storages_[kDefaultObject].format = default_format;
}

TrackedStorage TrackedState::storage(const std::string& object) const {
  const auto found = storages_.find(object);
  return found != storages_.end() ? found->second : TrackedStorage{};
}

void TrackedState::apply(const Statement& call) {
  const std::string& function = call.function;
  const std::vector<std::string>& given = call.arguments;
  if (function.empty()) return;
  if (function.starts_with("bind")) return bind(call);
  if (function.starts_with("framebuffer")) return attach(call);
  if (!pixel_arguments_of(call).internal_format.empty()) return define_storage(call);
  if (function == "drawBuffers") {
    framebuffers_[draw_binding_].draws_to_second = given.back().find("ATTACHMENT1") != std::string::npos;
  } else if (function == "readBuffer") {
    framebuffers_[read_binding_].reads_from_none = given[0] == "NONE";
  } else if (function == "texParameteri" && given[1] == "TEXTURE_MIN_FILTER") {
    storages_[texture_].min_filter = given[2];
  } else if (function == "drawingBufferStorage") {
    storages_[kDefaultObject].format = constant_named<SizedFormat>(given[0]);
  } else {
    set_parameters(call);
  }
}

// Of the state that each draw buffer has for itself, the first buffer's is followed.
void TrackedState::set_parameters(const Statement& call) {
  std::string function = call.function;
  std::vector<std::string> given = call.arguments;
  if (function == "pixelStorei") {
    parameters_[given[0]] = given[1];
    return;
  }
  if (has_word("enable disable enablei disablei", function)) {
    if (given.size() == 1 || given[1] == "0")
      parameters_[given[0]] = function.starts_with("enable") ? "true" : "false";
    return;
  }
  if (function.starts_with("blendFunc"))
    parameters_["indexed factors"] = function.ends_with('i') ? "true" : "false";
  if (function.ends_with('i') && !given.empty() && given[0] == "0") {
    function.pop_back();
    given.erase(given.begin());
  }
  const auto found = parameters_by_function().find(function);
  if (found == parameters_by_function().end()) return;
  for (size_t i = 0; i < found->second.size(); ++i) {
    for (const std::string_view name : split(found->second[i], ' '))
      parameters_[std::string(name)] = given.at(i);
  }
}

void TrackedState::bind(const Statement& call) {
  const std::string& target = call.arguments[0];
  const std::string object = object_or_default(call.arguments[1]);
  if (call.function == "bindTexture") texture_ = object == kDefaultObject ? "" : object;
  if (call.function == "bindRenderbuffer") renderbuffer_ = object;
  if (call.function == "bindBuffer") parameters_[target] = object == kDefaultObject ? "none" : "bound";
  if (call.function != "bindFramebuffer") return;
  framebuffers_.try_emplace(object);
  if (target != "READ_FRAMEBUFFER") draw_binding_ = object;
  if (target != "DRAW_FRAMEBUFFER") read_binding_ = object;
}

void TrackedState::define_storage(const Statement& call) {
  TrackedStorage& storage = storages_[call.function.starts_with("renderbuffer") ? renderbuffer_ : texture_];
  storage.format = stored_format(pixel_arguments_of(call));
  storage.is_3d = call.arguments[0] == "TEXTURE_3D";
  if (call.function == "renderbufferStorageMultisample")
    storage.samples = std::atoi(call.arguments[1].c_str());
}

void TrackedState::attach(const Statement& call) {
  const std::vector<std::string>& given = call.arguments;
  TrackedFramebuffer& framebuffer = framebuffers_[draw_binding_];
  const bool is_layered = call.function == "framebufferTextureLayer";
  const bool is_renderbuffer = call.function == "framebufferRenderbuffer";
  const std::string& object = given[is_layered ? 2 : 3];
  framebuffer.samples = storage(object).samples;
  framebuffer.has_depth |= given[1].starts_with("DEPTH");
  framebuffer.has_stencil |= given[1].find("STENCIL") != std::string::npos;
  if (given[1] != "COLOR_ATTACHMENT0") return;
  framebuffer.surface = is_renderbuffer ? "renderbuffer" : "texture";
  framebuffer.object = object;
  framebuffer.level = is_renderbuffer ? 0 : std::atoi(given[is_layered ? 3 : 4].c_str());
  framebuffer.layer = is_layered ? std::atoi(given[4].c_str()) : 0;
  framebuffer.is_cube_face = given[2].starts_with("TEXTURE_CUBE_MAP");
  framebuffer.is_layered = is_layered;
}

}  // namespace alphacts
