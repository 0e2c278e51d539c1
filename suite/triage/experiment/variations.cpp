#include "suite/triage/experiment/variations.h"

#include <utility>

#include "reference/model/context/context.h"

namespace alphacts {

void Variations::add(const Simplification& edit, SideEffect side_effect) {
  Case test = base_;
  if (edit(test)) made_.push_back({std::move(test), side_effect});
}

void Variations::add_around(size_t step, const std::vector<Step>& before, const std::vector<Step>& after,
                            SideEffect side_effect) {
  Case test = base_;
  const auto at = [&](size_t index) { return test.steps.begin() + static_cast<ptrdiff_t>(index); };
  if (step + 1 < test.steps.size()) test.steps.insert(at(step + 1), after.begin(), after.end());
  test.steps.insert(at(step), before.begin(), before.end());
  made_.push_back({std::move(test), side_effect});
}

bool samples_texture(const Draw& draw, const std::string& texture) {
  return draw.texture == texture || std::ranges::count(draw.samplers, texture, &Sampler::texture) > 0;
}

bool fetches_texels(const Draw& draw) {
  return draw.shader && std::ranges::any_of(draw.shader->outputs, [](const std::string& output) {
           return output.find("texelFetch") != std::string::npos;
         });
}

bool only_sets_state(const Step& step) {
  return std::visit([]<class Kind>(const Kind&) { return StateCall<Kind> || std::same_as<Kind, Bind>; },
                    step);
}

Simplification dropping_step(size_t step) {
  return [=](Case& test) {
    test.steps.erase(test.steps.begin() + static_cast<ptrdiff_t>(step));
    return true;
  };
}

Upload unrelated_upload() {
  return {.texture = "unrelated",
          .size = {1, 1},
          .texels = std::make_shared<const Texels>(Texels{Pixels({1, 1}), {}, {}})};
}

State state_before(const Case& test, size_t step) {
  ModelContext model(test, NarrowFormats::AsNamed);
  model.run_until(step);
  return model.state();
}

bool allow_format(Case& test, SizedFormat format) {
  if (std::exchange(test.context.version, 2) == 1) {
    // WebGL 2 has these built in, or under another name.
    using enum Extension;
    for (const Extension old : {BlendMinmax, TextureFloat, TextureHalfFloat, ColorBufferFloatWebgl1})
      std::erase(test.extensions, old);
  }
  if (storage_of(format).is_float() && !test.enables(Extension::ColorBufferFloat))
    test.extensions.push_back(Extension::ColorBufferFloat);
  return true;
}

}  // namespace alphacts
