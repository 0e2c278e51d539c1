#include "suite/triage/dimensions/case_edits.h"

#include <bit>

#include "harness/case/case_file.h"
#include "harness/case/write/case_writer.h"
#include "harness/system/errors.h"

namespace alphacts {

Case cut_after(Case test, size_t last) {
  test = first_steps(std::move(test), last + 1);
  edit_steps<Check>(test, [](Check& check) {
    check.expect.clear();
    check.at.reset();
    check.expect_error.reset();
    return true;
  });
  return test;
}

void set_pixels(Upload& upload, Pixels pixels) {
  upload.size = {pixels.size().width, pixels.size().height / upload.depth};
  upload.texels = std::make_shared<const Texels>(Texels{std::move(pixels), {}, {}});
}

void insert_around(Case& test, size_t step, const std::vector<Step>& before, const std::vector<Step>& after) {
  const auto at = [&](size_t index) { return test.steps.begin() + static_cast<ptrdiff_t>(index); };
  if (step + 1 < test.steps.size()) test.steps.insert(at(step + 1), after.begin(), after.end());
  test.steps.insert(at(step), before.begin(), before.end());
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

bool can_be_read(const Case& test) {
  try {
    parse_case(case_file_text(test), test.name);
  } catch (const InputError&) {
    return false;
  }
  return true;
}

Color distinct_color(size_t index) {
  constexpr Color kColors[] = {
      {0.2F, 0.4F, 0.6F, 0.8F}, {0.4F, 0.6F, 0.2F, 0.6F}, {0.8F, 0.2F, 0.4F, 1}, {1, 0.8F, 0.8F, 0.4F}};
  return kColors[index % std::size(kColors)];
}

int next_width(int width) {
  const auto number = static_cast<unsigned>(width);
  return static_cast<int>(std::has_single_bit(number) ? std::max(number + 1, 3U) : std::bit_ceil(number));
}

bool samples_texture(const Draw& draw, const std::string& texture) {
  return draw.texture == texture || std::ranges::count(draw.samplers, texture, &Sampler::texture) > 0;
}

bool has_own_glsl(const Draw& draw) { return draw.shader && !draw.shader->fragment.empty(); }

bool sets_context_state(const Step& step) {
  return std::visit(
      []<class Kind>(const Kind&) {
        return StateCall<Kind> && !OneOf<Kind, Viewport, DrawBuffers, ReadBuffer>;
      },
      step);
}

}  // namespace alphacts
