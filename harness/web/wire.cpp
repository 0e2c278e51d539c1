#include "harness/web/wire.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/case_writer.h"
#include "harness/case/draw_program.h"
#include "harness/case/json_fields.h"
#include "harness/case/limits.h"
#include "harness/case/png.h"
#include "harness/case/repack.h"
#include "harness/system/base64.h"
#include "harness/target/target.h"
#include "harness/web/source_wire.h"

namespace alphacts {
namespace {

template <class Enum>
Enum named_in_reply(const std::string& name) {
  const auto found = std::ranges::find(all_named<Enum>(), name, &Named<Enum>::name);
  if (found == all_named<Enum>().end()) throw TargetLost("pixels came back as " + name);
  return found->value;
}

Json program_json(const Draw& draw) {
  const DrawProgram program = program_of(draw);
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
Json runner_draw_json(const Draw& draw) {
  Draw geometry;
  if (draw.mesh || draw.rect) geometry.mesh = mesh_of(draw, {});
  Json written = draw_json(geometry, LargePictures::AsNumbers);
  written.erase("color");
  written["z"] = draw.z;
  written["program"] = program_json(draw);
  return written;
}

Pixels decode_reading(const Json& reading, const RowLayout& layout) {
  if (reading.contains("png")) {
    try {
      return repack(decode_png(from_base64(reading["png"].get<std::string>()), kMaxSide), {}).flipped();
    } catch (const std::invalid_argument& broken) {
      throw TargetLost(std::string("the canvas was exported as no usable PNG: ") + broken.what());
    }
  }
  const Size size{reading.at("size").at(0), reading.at("size").at(1)};
  const Transfer transfer{named_in_reply<PixelFormat>(reading.at("format")),
                          named_in_reply<PixelType>(reading.at("type"))};
  const std::vector<uint8_t> bytes = from_base64(reading.at("data").get<std::string>());
  if (bytes.size() < place_rows(size, transfer, layout).total * bytes_per_element(transfer.type))
    throw TargetLost("pixels came back in the wrong number");
  const Pixels pixels = gather_rows(bytes, size, transfer, layout);
  return reading.value("topFirst", false) ? pixels.flipped() : pixels;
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
  for (size_t i = 0; i < test.steps.size(); ++i) {
    Json& step = written["steps"][i];
    if (const auto* draw = std::get_if<Draw>(&test.steps[i]); draw != nullptr && !draw->is_plain())
      step["draw"] = runner_draw_json(*draw);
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

void add_runner_result(const Case& test, const Json& result, Observation& observation) {
  if (result.contains("stop")) {
    const Json& stop = result["stop"];
    observation.stop = Stop{stop.at("step"), {}, stop.at("message")};
    if (!stop.at("refused"))
      observation.stop->skip = Lack(SkipReason::Optional, stop.at("feature").get<std::string>());
    observation.stop->in_compiler = stop.value("inCompiler", false);
  }
  for (const auto& reading : result.at("readings"))
    observation.checks[reading.at(0)] =
        decode_reading(reading.at(1), std::get<Check>(test.steps.at(reading.at(0))).layout);
  for (const auto& errors : result.at("errors")) errors.at(1).get_to(observation.errors[errors.at(0)]);
}

}  // namespace alphacts
