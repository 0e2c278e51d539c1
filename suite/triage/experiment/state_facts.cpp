// The facts that are a context's state.
#include <fmt/core.h>

#include <bit>
#include <cstdlib>

#include "suite/triage/experiment/fact_list.h"

namespace alphacts {
namespace {

bool add_capability(FactList& list, const TrackedState& state, const std::string& capability) {
  const std::string name = list.spelling.constant(capability);
  const std::string value = state.is_true(capability) ? "enabled" : "disabled";
  list.add({name, value, !state.is_true(capability), name + " " + value});
  return state.is_true(capability);
}

void add_parameter(FactList& list, const TrackedState& state, const std::string& name,
                   std::string_view usual) {
  list.add_constant(list.spelling.constant(name), state.parameter(name), usual);
}

void add_blend_facts(FactList& list, const TrackedState& state) {
  std::string factors;
  for (const std::string name : {"BLEND_SRC_RGB", "BLEND_DST_RGB", "BLEND_SRC_ALPHA", "BLEND_DST_ALPHA"}) {
    add_parameter(list, state, name, name.starts_with("BLEND_SRC") ? "ONE" : "ZERO");
    factors += state.parameter(name) + " ";
  }
  add_parameter(list, state, "BLEND_EQUATION_RGB", "FUNC_ADD");
  add_parameter(list, state, "BLEND_EQUATION_ALPHA", "FUNC_ADD");
  list.add_class(list.spelling.constant("BLEND_COLOR") + " alpha", state.parameter("BLEND_COLOR.alpha"));

  const auto uses = [&](std::string_view word) { return factors.find(word) != std::string::npos; };
  if (uses("DST_ALPHA") || uses("SATURATE"))
    list.add_derived(
        {"a factor uses destination alpha", "yes", false, "a blend factor that uses destination alpha"});
  if (state.is_true("indexed factors"))
    list.add({"factors for each draw buffer", "yes", false, "blend factors set for each draw buffer"});
  if (uses("CONSTANT")) list.add_derived({"a factor is constant", "yes", false, "a constant blend factor"});
}

void add_mask_facts(FactList& list, const TrackedState& state) {
  const std::string mask = list.spelling.constant("COLOR_WRITEMASK");
  bool masks_any = false;
  for (const std::string channel : {"red", "green", "blue", "alpha"}) {
    const bool writes = state.is_true("COLOR_WRITEMASK." + channel);
    list.add({fmt::format("{} {}", mask, channel), writes ? "on" : "off", writes,
              channel + (writes ? " not masked" : " masked")});
    masks_any |= !writes;
  }
  list.add_derived({"a channel is masked", masks_any ? "yes" : "no", !masks_any,
                    masks_any ? "a colour mask" : "no colour mask"});
}

struct Roles {
  Role adjective;
  Role noun;
  Role suffix;
};

std::string component_type_of(const Storage& storage) {
  if (storage.is_float()) return "floating-point";
  if (!storage.is_integer()) return "normalized";
  return storage.encoding == Encoding::SignedInteger ? "signed integer" : "unsigned integer";
}

void add_format_facts(FactList& list, const std::string& which, SizedFormat format, Roles roles) {
  const Storage storage = storage_of(format);
  // Where only one such format could be tried, this says more than its name.
  if (!storage.has_alpha()) list.add({which + "alpha channel", "none", false, "without alpha", roles.suffix});
  const std::string name = list.spelling.constant(name_of(format));
  list.add({which + "format", name, format == SizedFormat::Rgba8, name, roles.adjective});
  const std::string type = component_type_of(storage);
  list.add_derived({which + "component type", type, type == "normalized", type, roles.adjective});
  const std::string encoding = storage.encoding == Encoding::Srgb ? "sRGB" : "linear";
  list.add_derived({which + "encoding", encoding, encoding == "linear", encoding, roles.adjective});
  const auto add_bits = [&](const std::string& channel, int bits) {
    list.add_derived({which + channel + " bits", std::to_string(bits), bits == 8,
                      fmt::format("with {}-bit {}", bits, channel), roles.suffix});
  };
  if (storage.has_alpha()) add_bits("alpha", storage.bits[kAlpha]);
  add_bits("red", storage.bits[0]);
}

// `which` starts each subject.
void add_attachment_facts(FactList& list, const TrackedState& state, const TrackedFramebuffer& framebuffer,
                          const std::string& which, Roles roles) {
  const int samples = framebuffer.samples;
  // A browser does not say how many samples its drawing buffer will have.
  const std::string count =
      list.spelling.is_web && framebuffer.is_default ? "antialiased" : fmt::format("{}-sample", samples);
  list.add({which + "multisampling", samples > 0 ? "yes" : "no", samples == 0,
            samples > 0 ? count : "single-sampled", roles.adjective});
  if (const auto format = state.storage(framebuffer.object).format)
    add_format_facts(list, which, *format, roles);

  const std::string surface =
      framebuffer.surface.empty() ? "framebuffer without colour" : framebuffer.surface;
  const bool is_usual = list.spelling.is_web ? framebuffer.is_default : surface == "texture";
  if (list.spelling.is_web && !framebuffer.is_default)
    list.add_derived({which + "framebuffer object", "yes", false, "framebuffer object", roles.noun});
  list.add({which + "surface", surface, is_usual, surface, roles.noun});
  if (surface != "texture") return;
  const auto add_index = [&](const char* name, int index) {
    list.add({which + name, std::to_string(index), index == 0, fmt::format("at {} {}", name, index),
              roles.suffix});
  };
  add_index("level", framebuffer.level);
  add_index("layer", framebuffer.layer);
  list.add_whether(which + "cube face", framebuffer.is_cube_face, "cube-face", "non-cube", roles.adjective);
  if (framebuffer.is_layered) list.add({which + "layered", "yes", false, "layered", roles.adjective});
  if (state.storage(framebuffer.object).is_3d)
    list.add({which + "3D texture", "yes", false, "3D texture", roles.noun});
}

}  // namespace

void FactList::add_class(const std::string& subject, const std::string& number) {
  const double value = std::atof(number.c_str());
  std::string word = value < 0 || value > 1 ? "outside 0..1" : "between 0 and 1";
  if (value == 0 || value == 1) word = value == 0 ? "0" : "1";
  add({subject, word, value == 0, subject + " " + word});
}

// What a capability governs is a fact only while that is enabled.
void add_pipeline_facts(FactList& list, const TrackedState& state) {
  if (add_capability(list, state, "BLEND")) add_blend_facts(list, state);
  if (add_capability(list, state, "DEPTH_TEST")) {
    add_parameter(list, state, "DEPTH_FUNC", "LESS");
    list.add_constant(list.spelling.constant("DEPTH_WRITEMASK"),
                      state.is_true("DEPTH_WRITEMASK") ? "TRUE" : "FALSE", "TRUE");
  }
  if (add_capability(list, state, "STENCIL_TEST")) {
    add_parameter(list, state, "STENCIL_FUNC", "ALWAYS");
    add_parameter(list, state, "STENCIL_PASS_DEPTH_PASS", "KEEP");
  }
  const std::string stencil_mask = list.spelling.constant("STENCIL_WRITEMASK");
  const bool is_full = state.parameter("STENCIL_WRITEMASK") == "255";
  list.add({stencil_mask, is_full ? "full" : "partial", is_full,
            (is_full ? "a full " : "a partial ") + stencil_mask});
  for (const char* capability :
       {"SCISSOR_TEST", "DITHER", "SAMPLE_ALPHA_TO_COVERAGE", "SAMPLE_COVERAGE", "RASTERIZER_DISCARD"})
    add_capability(list, state, capability);
  add_mask_facts(list, state);
  const auto width = std::strtoul(state.parameter("VIEWPORT.width").c_str(), nullptr, 10);
  // A context without a surface starts with an empty viewport.
  const bool is_odd = width > 0 && !std::has_single_bit(width);
  list.add({"viewport width", is_odd ? "no power of two" : "a power of two", !is_odd,
            is_odd ? "a viewport width that is no power of two" : "a viewport width that is a power of two"});
}

void add_pixel_storage_facts(FactList& list, const TrackedState& state) {
  for (const auto& [name, usual] : {std::pair{"PACK_ALIGNMENT", "4"}, {"UNPACK_ALIGNMENT", "1"}}) {
    const std::string subject = list.spelling.constant(name);
    const std::string& value = state.parameter(name);
    list.add({subject, value, value == usual, fmt::format("{} = {}", subject, value)});
  }
  std::vector<std::string> others{"PACK_ROW_LENGTH",   "PACK_SKIP_PIXELS",   "PACK_SKIP_ROWS",
                                  "UNPACK_ROW_LENGTH", "UNPACK_SKIP_PIXELS", "UNPACK_SKIP_ROWS"};
  if (list.spelling.is_web)
    others.insert(others.end(),
                  {"UNPACK_SKIP_IMAGES", "UNPACK_PREMULTIPLY_ALPHA_WEBGL", "UNPACK_FLIP_Y_WEBGL"});
  for (const std::string& name : others) {
    const std::string subject = list.spelling.constant(name);
    const std::string value = state.parameter(name) == "0" ? "not set" : "set";
    list.add({subject, value, value != "set", fmt::format("{} {}", subject, value)});
  }
  for (const char* target : {"PIXEL_PACK_BUFFER", "PIXEL_UNPACK_BUFFER"}) {
    const std::string subject = list.spelling.constant(target);
    list.add_whether(subject, state.parameter(target) == "bound", "a " + subject, "no " + subject);
  }
}

void add_framebuffer_facts(FactList& list, const TrackedState& state, bool is_blit) {
  using enum Role;
  const TrackedFramebuffer& drawn = state.draw_framebuffer();
  const bool is_none_bound = drawn.is_default && drawn.surface.empty();
  if (!is_none_bound) add_attachment_facts(list, state, drawn, "", {DrawAdjective, DrawNoun, DrawSuffix});
  list.add_whether("depth buffer", drawn.has_depth, "a depth buffer", "no depth buffer");
  list.add_whether("stencil buffer", drawn.has_stencil, "a stencil buffer", "no stencil buffer");
  list.add_whether("second draw buffer", drawn.draws_to_second, "a second draw buffer", "one draw buffer");
  if (state.read_framebuffer().reads_from_none) {
    const std::string none = list.spelling.constant("NONE");
    list.add({"read buffer", none, false, "the read buffer " + none});
  }
  if (is_blit)
    add_attachment_facts(list, state, state.read_framebuffer(), "source ",
                         {ReadAdjective, ReadNoun, ReadSuffix});
}

}  // namespace alphacts
