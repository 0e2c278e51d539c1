// From JSON to steps.
#pragma once

#include "harness/case/read/texel_reader.h"

namespace alphacts {

struct StepContext {
  Size default_size;  // The canvas's, for textures and framebuffers that give none.
  TexelReader& texels;
};

// One way to write a step: {"name": argument}, or {"name": [arguments]} if there are several.
struct StepSyntax {
  std::string_view name;
  std::vector<Form> arguments;
  Step (*read)(const Value&, const StepContext&);
};

const std::vector<StepSyntax>& all_step_syntax();

Step read_step(const Value& step, const StepContext& context);

ContextAttributes read_context_attributes(const Value& value);

// The steps that take an object: image_steps.cpp, source_steps.cpp, draw_step.cpp and transfer_steps.cpp.
Step read_upload(const Value& value, const StepContext& context);
Step read_tex_storage(const Value& value, const StepContext& context);
Step read_framebuffer(const Value& value, const StepContext& context);
Step read_attach(const Value& value, const StepContext& context);
Step read_copy(const Value& value, const StepContext& context);
Step read_source(const Value& value, const StepContext& context);
Step read_use(const Value& value, const StepContext& context);
Step read_draw(const Value& value, const StepContext& context);
Step read_clear(const Value& value, const StepContext& context);
Step read_blit(const Value& value, const StepContext& context);
Step read_invalidate(const Value& value, const StepContext& context);
Step read_check(const Value& value, const StepContext& context);

// The key "layout" of an upload or a check.
RowLayout read_layout(const Object& object);

// The keys that describe a new object. `made` has the default kind.
void read_new_source(const Object& object, TexelReader& texels, Size default_size, MakeSource& made);

BitmapOptions read_bitmap_options(const Value& value);

// The name of a texture, framebuffer or source.
std::string read_name(const Value& value);

}  // namespace alphacts
