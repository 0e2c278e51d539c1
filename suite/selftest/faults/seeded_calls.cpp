// Intercepts the calls that move pixels, and gives a seeded fault its chance at each.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <utility>

#include "suite/selftest/faults/seeded.h"

namespace planted {
namespace {

struct SeededFault {
  std::string kind;
  const Effect* effect = nullptr;
  std::vector<std::string> conditions;
};

SeededFault seeded_fault;
const char* log_file = nullptr;
const char* previous_function = "none";

SeededFault parse_fault(const char* text) {
  std::istringstream words(text);
  SeededFault fault;
  std::string effect;
  words >> fault.kind >> effect;
  const auto found = std::ranges::find(all_effects(), effect, &Effect::name);
  if (found == all_effects().end()) std::abort();
  fault.effect = &*found;
  fault.conditions.assign(std::istream_iterator<std::string>(words), {});
  return fault;
}

std::vector<Fact> facts_of(const SeededCall& call) {
  std::vector<Fact> facts = state_facts();
  facts.insert(facts.end(), call.arguments.begin(), call.arguments.end());
  facts.push_back({"previous", previous_function});
  facts.push_back({"function", call.function, true});
  return facts;
}

bool holds(const std::vector<Fact>& facts, const std::string& condition) {
  return std::ranges::any_of(facts, [&](const Fact& one) {
    return condition.starts_with(one.name) && condition == one.name + "=" + one.value;
  });
}

void log_call(const SeededCall& call) {
  const std::vector<Fact> facts = facts_of(call);
  std::ofstream log(log_file, std::ios::app);
  log << call.kind << '\t';
  for (const Fact& one : facts) log << (one.is_usual ? "~" : "") << one.name << '=' << one.value << ' ';
  log << '\t';
  for (const Effect& effect : all_effects()) {
    const bool suits_kind = std::string(effect.kinds).find(call.kind) != std::string::npos;
    if (suits_kind && (effect.needs == nullptr || holds(facts, effect.needs)))
      log << effect.name << ':' << (effect.needs != nullptr ? effect.needs : "") << ' ';
  }
  log << '\n';
}

bool is_triggered_by(const SeededCall& call) {
  if (call.kind != seeded_fault.kind) return false;
  const std::vector<Fact> facts = facts_of(call);
  return std::ranges::all_of(seeded_fault.conditions,
                             [&](const std::string& one) { return holds(facts, one); });
}

void handle(const SeededCall& call) {
  if (log_file != nullptr) log_call(call);
  if (is_triggered_by(call)) {
    seeded_fault.effect->perform(call);
  } else {
    call.perform();
  }
  previous_function = call.function;
}

void handle_draw(const char* function, GLenum mode, const DrawCall& draw) {
  handle({"draw", function, {fact("mode", static_cast<GLint>(mode), GL_TRIANGLE_STRIP)}, draw});
}

void seed_draws() {
  INTERCEPT(glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
    handle_draw("glDrawArrays", mode, [=] { REAL(glDrawArrays)(mode, first, count); });
  });
  INTERCEPT(glDrawArraysInstanced, [](GLenum mode, GLint first, GLsizei count, GLsizei instances) {
    handle_draw("glDrawArraysInstanced", mode, [=] {
      REAL(glDrawArraysInstanced)(mode, first, count, instances);
    });
  });
  INTERCEPT(glDrawElements, [](GLenum mode, GLsizei count, GLenum type, const void* indices) {
    handle_draw("glDrawElements", mode, [=] { REAL(glDrawElements)(mode, count, type, indices); });
  });
  INTERCEPT(glDrawElementsInstanced,
            [](GLenum mode, GLsizei count, GLenum type, const void* indices, GLsizei instances) {
              handle_draw("glDrawElementsInstanced", mode, [=] {
                REAL(glDrawElementsInstanced)(mode, count, type, indices, instances);
              });
            });
}

void seed_clears() {
  INTERCEPT(glClear, [](GLbitfield bits) {
    std::array<GLfloat, 4> color{};
    REAL(glGetFloatv)(GL_COLOR_CLEAR_VALUE, color.data());
    const auto perform = [&] {
      with_pipeline([&](Pipeline& pipeline) { pipeline.clear_color = color; }, [&] { REAL(glClear)(bits); });
    };
    handle({.kind = "clear",
            .function = "glClear",
            .arguments = {fact("bits", static_cast<GLint>(bits), GL_COLOR_BUFFER_BIT),
                          class_of_value("alpha", color[3], 0)},
            .perform = perform,
            .color = color.data()});
  });
  INTERCEPT(glClearBufferfv, [](GLenum buffer, GLint index, const GLfloat* values) {
    if (buffer != GL_COLOR) return REAL(glClearBufferfv)(buffer, index, values);
    std::array<GLfloat, 4> color{values[0], values[1], values[2], values[3]};
    handle({.kind = "clear",
            .function = "glClearBufferfv",
            .arguments = {class_of_value("alpha", color[3], 0)},
            .perform =
                [&] {
                  REAL(glClearBufferfv)
                  (buffer, index, color.data());
                },
            .color = color.data()});
  });
}

std::vector<Fact> image_facts(GLenum target, GLint level) {
  const bool is_face = target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z;
  return {fact("target", is_face ? GL_TEXTURE_CUBE_MAP : static_cast<GLint>(target), GL_TEXTURE_2D),
          fact("level", level, 0)};
}

void seed_copies() {
  INTERCEPT(glBlitFramebuffer, [](GLint x0, GLint y0, GLint x1, GLint y1, GLint to_x0, GLint to_y0,
                                  GLint to_x1, GLint to_y1, GLbitfield bits, GLenum filter) {
    const bool stretches = x1 - x0 != to_x1 - to_x0 || y1 - y0 != to_y1 - to_y0;
    handle({"blit",
            "glBlitFramebuffer",
            {fact("filter", static_cast<GLint>(filter), GL_NEAREST), fact("stretches", stretches ? 1 : 0, 0)},
            [=] {
              REAL(glBlitFramebuffer)
              (x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, bits, filter);
            }});
  });
  INTERCEPT(glCopyTexImage2D, [](GLenum target, GLint level, GLenum format, GLint x, GLint y, GLsizei width,
                                 GLsizei height, GLint border) {
    std::vector<Fact> facts = image_facts(target, level);
    facts.push_back(fact("internalformat", static_cast<GLint>(format), GL_RGBA));
    const auto copy_from = [=](GLint left) {
      REAL(glCopyTexImage2D)(target, level, format, left, y, width, height, border);
    };
    // From outside the framebuffer, the image is allocated but gets no pixels.
    handle({"copy", "glCopyTexImage2D", facts, [=] { copy_from(x); }, [=] { copy_from(-width); }});
  });
  INTERCEPT(glCopyTexSubImage2D, [](GLenum target, GLint level, GLint to_x, GLint to_y, GLint x, GLint y,
                                    GLsizei width, GLsizei height) {
    handle({"copy", "glCopyTexSubImage2D", image_facts(target, level), [=] {
              REAL(glCopyTexSubImage2D)(target, level, to_x, to_y, x, y, width, height);
            }});
  });
  INTERCEPT(glCopyTexSubImage3D, [](GLenum target, GLint level, GLint to_x, GLint to_y, GLint layer, GLint x,
                                    GLint y, GLsizei width, GLsizei height) {
    handle({"copy", "glCopyTexSubImage3D", image_facts(target, level), [=] {
              REAL(glCopyTexSubImage3D)(target, level, to_x, to_y, layer, x, y, width, height);
            }});
  });
}

// The pixels of an upload or a read.
struct Transfer {
  GLsizei count;
  GLenum format;
  GLenum type;
  const void* data;

  std::vector<Fact> facts() const {
    return {fact("format", static_cast<GLint>(format), GL_RGBA),
            fact("type", static_cast<GLint>(type), GL_UNSIGNED_BYTE)};
  }

  // 0 unless they are tightly packed RGBA bytes in the caller's memory.
  size_t rgba_bytes(GLenum row_length, GLenum alignment) const {
    const bool is_tight = integer(row_length) == 0 && integer(alignment) <= 4;
    return data != nullptr && is_tight && format == GL_RGBA && type == GL_UNSIGNED_BYTE
               ? 4 * static_cast<size_t>(count)
               : 0;
  }
};

// `internal_format` is GL_NONE for a sub-image.
void handle_upload(const char* function, std::vector<Fact> facts, GLint internal_format,
                   const Transfer& pixels, const std::function<void(const void* data)>& upload) {
  std::ranges::copy(pixels.facts(), std::back_inserter(facts));
  if (internal_format != GL_NONE) facts.push_back(fact("internalformat", internal_format, GL_RGBA));
  const auto* given = static_cast<const GLubyte*>(pixels.data);
  std::vector<GLubyte> copy(given, given + pixels.rgba_bytes(GL_UNPACK_ROW_LENGTH, GL_UNPACK_ALIGNMENT));
  const auto allocate = [&] {
    REAL(glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, 0);
    if (internal_format != GL_NONE) upload(nullptr);
  };
  handle({"upload", function, std::move(facts), [&] { upload(copy.empty() ? given : copy.data()); }, allocate,
          nullptr, copy});
}

void seed_uploads() {
  INTERCEPT(glTexImage2D, [](GLenum target, GLint level, GLint stored, GLsizei width, GLsizei height,
                             GLint border, GLenum format, GLenum type, const void* given) {
    handle_upload("glTexImage2D", image_facts(target, level), stored, {width * height, format, type, given},
                  [=](const void* data) {
                    REAL(glTexImage2D)(target, level, stored, width, height, border, format, type, data);
                  });
  });
  INTERCEPT(glTexImage3D, [](GLenum target, GLint level, GLint stored, GLsizei width, GLsizei height,
                             GLsizei depth, GLint border, GLenum format, GLenum type, const void* given) {
    handle_upload("glTexImage3D", image_facts(target, level), stored,
                  {width * height * depth, format, type, given}, [=](const void* data) {
                    REAL(glTexImage3D)
                    (target, level, stored, width, height, depth, border, format, type, data);
                  });
  });
  INTERCEPT(glTexSubImage2D, [](GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                                GLenum format, GLenum type, const void* given) {
    handle_upload("glTexSubImage2D", image_facts(target, level), GL_NONE,
                  {width * height, format, type, given}, [=](const void* data) {
                    REAL(glTexSubImage2D)(target, level, x, y, width, height, format, type, data);
                  });
  });
  INTERCEPT(glTexSubImage3D,
            [](GLenum target, GLint level, GLint x, GLint y, GLint layer, GLsizei width, GLsizei height,
               GLsizei depth, GLenum format, GLenum type, const void* given) {
              handle_upload("glTexSubImage3D", image_facts(target, level), GL_NONE,
                            {width * height * depth, format, type, given}, [=](const void* data) {
                              REAL(glTexSubImage3D)
                              (target, level, x, y, layer, width, height, depth, format, type, data);
                            });
            });
}

void seed_reads() {
  INTERCEPT(glReadPixels, [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                             void* data) {
    const Transfer pixels{width * height, format, type, data};
    handle({.kind = "read",
            .function = "glReadPixels",
            .arguments = pixels.facts(),
            .perform =
                [=] {
                  REAL(glReadPixels)
                  (x, y, width, height, format, type, data);
                },
            .rgba = {static_cast<GLubyte*>(data), pixels.rgba_bytes(GL_PACK_ROW_LENGTH, GL_PACK_ALIGNMENT)}});
  });
}

// These can only be the previous call. The harness deletes its textures at the end of each case, and a fault
// that reached from one case into the next would be caught by luck.
void note_other_calls() {
  INTERCEPT(glInvalidateFramebuffer, [](GLenum target, GLsizei count, const GLenum* attachments) {
    REAL(glInvalidateFramebuffer)(target, count, attachments);
    previous_function = "glInvalidateFramebuffer";
  });
  INTERCEPT(glInvalidateSubFramebuffer, [](GLenum target, GLsizei count, const GLenum* attachments, GLint x,
                                           GLint y, GLsizei width, GLsizei height) {
    REAL(glInvalidateSubFramebuffer)(target, count, attachments, x, y, width, height);
    previous_function = "glInvalidateSubFramebuffer";
  });
  INTERCEPT(glGenerateMipmap, [](GLenum target) {
    REAL(glGenerateMipmap)(target);
    previous_function = "glGenerateMipmap";
  });
  INTERCEPT(glFlush, [] {
    REAL(glFlush)();
    previous_function = "glFlush";
  });
  INTERCEPT(glDeleteTextures, [](GLsizei count, const GLuint* textures) {
    REAL(glDeleteTextures)(count, textures);
    previous_function = "none";
  });
}

}  // namespace

void plant_seeded_fault() {
  log_file = std::getenv("ALPHACTS_CALL_LOG");
  const char* chosen = std::getenv("ALPHACTS_SEEDED_FAULT");
  if (chosen == nullptr && log_file == nullptr) return;
  if (chosen != nullptr) seeded_fault = parse_fault(chosen);
  seed_draws();
  seed_clears();
  seed_copies();
  seed_uploads();
  seed_reads();
  note_other_calls();
}

}  // namespace planted
