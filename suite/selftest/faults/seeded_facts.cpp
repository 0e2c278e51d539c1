// What a seeded fault's conditions can be about. These are GL's own queries, and owe nothing to
// cases/dimensions.
#include <array>
#include <bit>
#include <cstdio>
#include <utility>

#include "suite/selftest/faults/seeded.h"

namespace planted {
namespace {

#define STATE(name, usual) fact(#name, integer(name), usual)

bool add_capability(std::vector<Fact>& facts, const char* name, GLenum capability) {
  return !facts.emplace_back(fact(name, is_enabled(capability) ? 1 : 0, 0)).is_usual;
}

void add_pipeline(std::vector<Fact>& facts) {
  if (add_capability(facts, "GL_BLEND", GL_BLEND)) {
    std::array<GLfloat, 4> constant{};
    REAL(glGetFloatv)(GL_BLEND_COLOR, constant.data());
    facts.insert(
        facts.end(),
        {STATE(GL_BLEND_SRC_RGB, GL_ONE), STATE(GL_BLEND_DST_RGB, GL_ZERO), STATE(GL_BLEND_SRC_ALPHA, GL_ONE),
         STATE(GL_BLEND_DST_ALPHA, GL_ZERO), STATE(GL_BLEND_EQUATION_RGB, GL_FUNC_ADD),
         STATE(GL_BLEND_EQUATION_ALPHA, GL_FUNC_ADD), class_of_value("GL_BLEND_COLOR.a", constant[3], 0)});
  }
  if (add_capability(facts, "GL_DEPTH_TEST", GL_DEPTH_TEST))
    facts.insert(facts.end(), {STATE(GL_DEPTH_FUNC, GL_LESS), STATE(GL_DEPTH_WRITEMASK, 1)});
  if (add_capability(facts, "GL_STENCIL_TEST", GL_STENCIL_TEST)) {
    facts.insert(facts.end(), {STATE(GL_STENCIL_FUNC, GL_ALWAYS), STATE(GL_STENCIL_PASS_DEPTH_PASS, GL_KEEP),
                               fact("GL_STENCIL_WRITEMASK.full",
                                    (integer(GL_STENCIL_WRITEMASK) & 0xFF) == 0xFF ? 1 : 0, 1)});
  }
  add_capability(facts, "GL_SCISSOR_TEST", GL_SCISSOR_TEST);
  add_capability(facts, "GL_DITHER", GL_DITHER);
  add_capability(facts, "GL_SAMPLE_ALPHA_TO_COVERAGE", GL_SAMPLE_ALPHA_TO_COVERAGE);
  add_capability(facts, "GL_SAMPLE_COVERAGE", GL_SAMPLE_COVERAGE);
  add_capability(facts, "GL_RASTERIZER_DISCARD", GL_RASTERIZER_DISCARD);

  std::array<GLint, 4> mask{};
  REAL(glGetIntegerv)(GL_COLOR_WRITEMASK, mask.data());
  for (size_t channel = 0; channel < mask.size(); ++channel)
    facts.push_back(fact(std::string("GL_COLOR_WRITEMASK.") + "rgba"[channel], mask[channel], 1));
}

void add_attachment(std::vector<Fact>& facts, const std::string& prefix, GLenum target, GLenum binding) {
  const GLenum attachment = integer(binding) == 0 ? GL_BACK : GL_COLOR_ATTACHMENT0;
  const auto query = [&](GLenum name) {
    GLint value = 0;
    REAL(glGetFramebufferAttachmentParameteriv)(target, attachment, name, &value);
    return value;
  };
  const GLint type = query(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
  facts.push_back(fact(prefix + "OBJECT_TYPE", type, GL_TEXTURE));
  if (type == GL_NONE) return;
  facts.insert(facts.end(),
               {fact(prefix + "RED_SIZE", query(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE), 8),
                fact(prefix + "ALPHA_SIZE", query(GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE), 8),
                fact(prefix + "COMPONENT_TYPE", query(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE),
                     GL_UNSIGNED_NORMALIZED),
                fact(prefix + "COLOR_ENCODING", query(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING), GL_LINEAR)});
  if (type != GL_TEXTURE) return;
  facts.insert(facts.end(),
               {fact(prefix + "TEXTURE_LEVEL", query(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL), 0),
                fact(prefix + "TEXTURE_LAYER", query(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER), 0),
                fact(prefix + "is_cube_face",
                     query(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) != 0 ? 1 : 0, 0)});
}

Fact whether_set(const char* name, GLenum parameter) {
  return fact(name, integer(parameter) != 0 ? 1 : 0, 0);
}

}  // namespace

Fact fact(std::string name, GLint value, GLint usual) {
  constexpr GLint kSmallestConstant = 0x200;
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), value < kSmallestConstant ? "%d" : "0x%04X", value);
  return {std::move(name), text.data(), value == usual};
}

Fact class_of_value(std::string name, GLfloat value, GLfloat usual) {
  std::string word = value < 0 || value > 1 ? "outside" : "between";
  if (value == 0 || value == 1) word = value == 0 ? "0" : "1";
  return {std::move(name), word, value == usual};
}

std::vector<Fact> state_facts() {
  std::vector<Fact> facts;
  add_pipeline(facts);
  add_attachment(facts, "draw.", GL_DRAW_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER_BINDING);
  if (integer(GL_READ_FRAMEBUFFER_BINDING) != integer(GL_DRAW_FRAMEBUFFER_BINDING))
    add_attachment(facts, "read.", GL_READ_FRAMEBUFFER, GL_READ_FRAMEBUFFER_BINDING);
  std::array<GLint, 4> viewport{};
  REAL(glGetIntegerv)(GL_VIEWPORT, viewport.data());
  facts.insert(facts.end(), {STATE(GL_SAMPLE_BUFFERS, 0), whether_set("has_depth", GL_DEPTH_BITS),
                             whether_set("has_stencil", GL_STENCIL_BITS),
                             whether_set("has_second_draw_buffer", GL_DRAW_BUFFER1),
                             fact("GL_VIEWPORT.is_power_of_two",
                                  std::has_single_bit(static_cast<unsigned>(viewport[2])) ? 1 : 0, 1),
                             STATE(GL_PACK_ALIGNMENT, 4), STATE(GL_UNPACK_ALIGNMENT, 1),
                             whether_set("has_pack_row_length", GL_PACK_ROW_LENGTH),
                             whether_set("has_unpack_row_length", GL_UNPACK_ROW_LENGTH),
                             whether_set("has_pack_buffer", GL_PIXEL_PACK_BUFFER_BINDING),
                             whether_set("has_unpack_buffer", GL_PIXEL_UNPACK_BUFFER_BINDING)});
  return facts;
}

}  // namespace planted
