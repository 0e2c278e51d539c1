// From JSON to steps.
#pragma once

#include "harness/case/texel_reader.h"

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

// The steps that take an object.
Step read_upload(const Value& value, const StepContext& context);
Step read_framebuffer(const Value& value, const StepContext& context);
Step read_draw(const Value& value, const StepContext& context);
Step read_copy(const Value& value, const StepContext& context);
Step read_check(const Value& value, const StepContext& context);

// The name of a texture or framebuffer.
std::string read_name(const Value& value);

}  // namespace alphacts
