// The facts that are a call's own arguments, and for a draw its shaders.
#include <fmt/core.h>

#include <cstdlib>

#include "harness/system/text.h"
#include "reference/model/context/prediction.h"
#include "suite/triage/experiment/fact_list.h"
#include "suite/triage/experiment/variations.h"

namespace alphacts {
namespace {

void add_clear_facts(FactList& list, const Statement& call, const TrackedState& state) {
  const std::vector<std::string>& given = call.arguments;
  const auto clears = [&](std::string_view buffer) { return given[0].find(buffer) != std::string::npos; };
  std::vector<std::string> buffers;
  for (const char* buffer : {"COLOR", "DEPTH", "STENCIL"}) {
    if (clears(buffer)) buffers.push_back(list.spelling.constant(fmt::format("{}_BUFFER_BIT", buffer)));
  }
  const std::string mask = join(buffers, " | ");
  list.add({"buffers cleared", mask, buffers.size() == 1 && clears("COLOR"), mask});
  if (call.function == "clear")
    return list.add_class("clear alpha", state.parameter("COLOR_CLEAR_VALUE.alpha"));
  if (call.function == "clearBufferfv" && clears("COLOR"))
    list.add_class("clear alpha", given.back().substr(given.back().rfind(',') + 1));
}

void add_blit_facts(FactList& list, const std::vector<std::string>& given) {
  const auto extent = [&](size_t from) {
    return std::atoi(given[from + 2].c_str()) - std::atoi(given[from].c_str());
  };
  list.add_constant("filter", given.back(), "NEAREST");
  list.add_whether("scaling or flipping", extent(0) != extent(4) || extent(1) != extent(5),
                   "scaling or flipping", "equal rectangles");
}

void add_transfer_facts(FactList& list, const Statement& call) {
  const PixelArguments pixels = pixel_arguments_of(call);
  if (!pixels.internal_format.empty()) list.add_constant("internalformat", pixels.internal_format, "RGBA");
  if (pixels.format.empty()) return;
  list.add_constant("pixel format", pixels.format, "RGBA");
  list.add_constant("type", pixels.type, "UNSIGNED_BYTE");
  if (pixels.type.find("FLOAT") != std::string::npos)
    list.add_derived({"a float type", "yes", false, "a floating-point type"});
}

void add_image_facts(FactList& list, const Statement& call) {
  const std::string& target = call.arguments[0];
  list.add_constant("target", target.starts_with("TEXTURE_CUBE_MAP") ? "TEXTURE_CUBE_MAP" : target,
                    "TEXTURE_2D");
  if (call.function.starts_with("texStorage")) return;
  const std::string& level = call.arguments[1];
  list.add({"texture level", level, level == "0", "level = " + level});
}

void add_attribute_facts(FactList& list, const Draw& draw) {
  const auto is_converted = [](const Attribute& attribute) {
    return attribute.data.element_count() > 0 && attribute.data.transfer().type != PixelType::Float;
  };
  const auto converted = std::ranges::find_if(draw.attributes, is_converted);
  if (converted == draw.attributes.end()) return;
  const std::string type = (converted->normalized ? "normalized " : "") +
                           list.spelling.constant(name_of(converted->data.transfer().type));
  list.add({"attribute type", type, false, "an attribute of " + type});
}

}  // namespace

void add_argument_facts(FactList& list, const Statement& call, const TrackedState& state) {
  const std::string& function = call.function;
  if (function.starts_with("drawArrays") || function.starts_with("drawElements"))
    return list.add_constant("mode", call.arguments[0], "TRIANGLE_STRIP");
  if (function == "clear" || function.starts_with("clearBuffer")) return add_clear_facts(list, call, state);
  if (function == "blitFramebuffer") return add_blit_facts(list, call.arguments);
  if (function.find("Image") != std::string::npos || function.starts_with("texStorage"))
    add_image_facts(list, call);
  add_transfer_facts(list, call);
}

void add_layout_facts(FactList& list, const std::string& kind, const Case& test, size_t step) {
  const auto* upload = std::get_if<Upload>(&test.steps[step]);
  if (kind == "upload" && upload != nullptr && upload->from == Source::Array && !upload->is_compressed()) {
    const auto stride = [&](int alignment) {
      return place_rows(upload->size, upload->transfer, {alignment, upload->layout.row_length}).stride;
    };
    if (stride(upload->layout.alignment) != stride(1))
      list.add_derived({"padded rows", "yes", false, "rows that the alignment pads"});
  }
  const auto* check = std::get_if<Check>(&test.steps[step]);
  if (kind == "read" && check != nullptr && check->rect &&
      !fits_in(*check->rect, state_before(test, step).bound().size))
    list.add({"overhanging rectangle", "yes", false, "a rectangle that overhangs the framebuffer"});
}

void add_fetch_range_fact(FactList& list, const Case& test, size_t step) {
  if (!test.web_only || !fetches_texels(std::get<Draw>(test.steps[step]))) return;
  const std::string subject = "texelFetch argument out of range";
  // The reference refuses such a fetch in a case that a driver may have to run.
  Case for_drivers = test;
  for_drivers.web_only = false;
  try {
    predict(for_drivers);
    list.add({subject, "none", true, "texelFetch within the texture"});
  } catch (const FetchOutOfRange& fetch) {
    if (fetch.step != step) return;
    list.add(fetch.by_level ? Fact{subject, "level", false, "texelFetch from a level that the texture lacks"}
                            : Fact{subject, "coordinates", false, "texelFetch outside the image"});
  } catch (const InvalidCase&) {
    return;  // Something else is for browsers only, so the range is not known.
  }
}

void add_shader_facts(FactList& list, const Draw& draw, Dialect dialect, const TrackedState& state) {
  add_attribute_facts(list, draw);
  if (draw.shader) {
    const std::string code = join(draw.shader->outputs, " ");
    for (const std::string word : {"gl_PointCoord", "gl_FragCoord", "texelFetch", "textureLod"}) {
      if (code.find(word) != std::string::npos) list.add({word, "used", false, word});
    }
    if (!draw.shader->discard_if.empty()) list.add({"discard", "used", false, "a shader that discards"});
    if (!draw.shader->fragment.empty()) list.add({"own GLSL", "used", false, "the shaders below"});
  }
  const bool is_glsl_300 =
      draw.shader ? parse_shader(in_dialect(draw, dialect)).glsl_300
                  : dialect.glsl_300 || draw.second_color || state.draw_framebuffer().draws_to_second;
  const std::string output = is_glsl_300 ? "an out variable" : "gl_FragColor";
  if (!draw.shader || draw.shader->fragment.empty())
    list.add_derived({"fragment output", output, !is_glsl_300, "a shader that writes " + output});
  const bool samples = !draw.texture.empty() || !draw.samplers.empty();
  // It counts as usual, because a colour in the texture's place can hide a fault.
  list.add(
      {"texture lookup", samples ? "yes" : "no", true, samples ? "a texture lookup" : "no texture lookup"});
  const TrackedStorage sampled = state.storage(state.last_bound_texture());
  if (!samples || sampled.min_filter.empty()) return;
  list.add_constant(list.spelling.constant("TEXTURE_MIN_FILTER"), sampled.min_filter, "NEAREST");
  if (!sampled.format) return;
  const std::string format = list.spelling.constant(name_of(*sampled.format));
  list.add({"sampled format", format, sampled.format == SizedFormat::Rgba8, "a lookup in " + format});
}

}  // namespace alphacts
