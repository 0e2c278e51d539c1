#include "harness/web/wire/wire.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/limits.h"
#include "harness/case/pixels/repack.h"
#include "harness/case/shaders/draw_program.h"
#include "harness/case/write/case_writer.h"
#include "harness/case/write/json_fields.h"
#include "harness/media/png.h"
#include "harness/system/base64.h"
#include "harness/target/target.h"
#include "harness/web/wire/source_wire.h"

namespace alphacts {
namespace {

Json program_json(const Draw& draw, Dialect dialect) {
  const DrawProgram program = program_of(draw, dialect);
  Json written{{"vertex", program.vertex},
               {"fragment", program.fragment},
               {"own", draw.shader && !draw.shader->fragment.empty()},
               {"locations", program.locations},
               {"positionLocation", program.position_location},
               {"offsetLocation", program.offset_location},
               {"attributes", Json::array()},
               {"uniforms", Json::object()},
               {"samplers", Json::array()}};
  for (const auto& [location, attribute] : program.attributes) {
    written["attributes"].push_back(attribute_json(attribute));
    written["attributes"].back()["location"] = location;
  }
  for (const Uniform& uniform : program.uniforms) written["uniforms"][uniform.name] = uniform_json(uniform);
  for (const Sampler& sampler : program.samplers)
    written["samplers"].push_back(
        {{"name", sampler.name}, {"texture", sampler.texture}, {"target", name_of(sampler.type.target)}});
  return written;
}

// A draw without geometry keeps none, because only the runner knows the viewport.
Json runner_draw_json(const Draw& draw, Dialect dialect) {
  Draw geometry;
  if (draw.mesh || draw.rect) geometry.mesh = mesh_of(draw, {});
  Json written = draw_json(geometry, LargePictures::AsNumbers);
  written.erase("color");
  written["z"] = draw.z;
  written["program"] = program_json(draw, dialect);
  return written;
}

}  // namespace

std::string typed_array_of(PixelType type) {
  if (type == PixelType::Float) return "Float32Array";
  return fmt::format("{}{}Array", is_signed(type) && !is_packed(type) ? "Int" : "Uint",
                     8 * bytes_per_element(type));
}

Json to_runner_json(Case test) {
  test.description.clear();
  for (Step& step : test.steps) {
    if (auto* check = std::get_if<Check>(&step)) {
      check->expect.clear();
      check->expect_error.reset();
    }
  }
  Json written = case_json(test, LargePictures::AsNumbers);
  const Dialect dialect = dialect_of(test);
  if (dialect.glsl_300) written["glsl300"] = true;
  if (dialect.lacks_highp) written["lacksHighp"] = true;
  for (const auto& [side, layers] :
       {std::pair("under", &test.page.under), std::pair("over", &test.page.over)}) {
    for (size_t i = 0; i < layers->size(); ++i) {
      if (const auto& element = (*layers)[i].element) add_runner_contents(*element, written[side][i]);
    }
  }
  for (size_t i = 0; i < test.steps.size(); ++i) {
    Json& step = written["steps"][i];
    if (const auto* draw = std::get_if<Draw>(&test.steps[i]); draw != nullptr && !draw->is_plain())
      step["draw"] = runner_draw_json(*draw, dialect);
    if (const auto* made = std::get_if<MakeSource>(&test.steps[i]))
      add_runner_contents(*made, step["source"]);
    const auto* upload = std::get_if<Upload>(&test.steps[i]);
    if (upload != nullptr && upload->from == Source::Image)
      add_runner_contents(upload->own_source(), step["upload"]);
    if (upload != nullptr && upload->texels && upload->layout != RowLayout{})
      step["upload"]["data"] = data_json(spread_rows(upload->texels->pixels, upload->layout, kUnreadMarker));
  }
  return written;
}

}  // namespace alphacts
