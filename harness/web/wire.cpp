#include "harness/web/wire.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/case_writer.h"
#include "harness/case/limits.h"
#include "harness/case/png.h"
#include "harness/case/repack.h"
#include "harness/system/base64.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

PixelType type_read_into(const std::string& typed_array) {
  for (const PixelType type : {PixelType::Float, PixelType::Packed2101010}) {
    if (typed_array == typed_array_of(type)) return type;
  }
  return PixelType::UnsignedByte;  // Uint8Array, or getImageData's Uint8ClampedArray.
}

Pixels decode_reading(const Json& reading) {
  if (reading.contains("png")) {
    try {
      return repack(decode_png(from_base64(reading["png"].get<std::string>()), kMaxSide), {}).flipped();
    } catch (const std::invalid_argument& broken) {
      throw TargetLost(std::string("the canvas was exported as no usable PNG: ") + broken.what());
    }
  }
  Pixels pixels({reading.at("size").at(0), reading.at("size").at(1)},
                {PixelFormat::Rgba, type_read_into(reading.at("type"))});
  const std::vector<uint8_t> bytes = from_base64(reading.at("data").get<std::string>());
  if (bytes.size() != pixels.bytes().size()) throw TargetLost("pixels came back in the wrong number");
  std::ranges::copy(bytes, pixels.bytes().begin());
  return reading.value("topFirst", false) ? pixels.flipped() : pixels;
}

}  // namespace

std::string typed_array_of(PixelType type) {
  return fmt::format("{}{}Array", type == PixelType::Float ? "Float" : "Uint", 8 * bytes_per_element(type));
}

Json to_runner_json(Case test) {
  test.description.clear();
  for (Step& step : test.steps) {
    if (auto* check = std::get_if<Check>(&step)) {
      check->expect.clear();
      check->expect_error.reset();
    }
    auto* upload = std::get_if<Upload>(&step);
    if (upload != nullptr && upload->from == Source::Image && upload->texels->png.empty()) {
      upload->texels = std::make_shared<const Texels>(
          Texels{upload->texels->pixels, encode_png(upload->texels->pixels), {}});
    }
  }
  return case_json(test, LargePictures::AsNumbers);
}

void add_runner_result(const Json& result, Observation& observation) {
  if (result.contains("stop")) {
    const Json& stop = result["stop"];
    observation.stop = Stop{stop.at("step"), SkipReason::Optional, stop.at("message")};
    if (stop.at("refused")) observation.stop->skip.reset();
  }
  for (const auto& reading : result.at("readings"))
    observation.checks[reading.at(0)] = decode_reading(reading.at(1));
  for (const auto& errors : result.at("errors")) errors.at(1).get_to(observation.errors[errors.at(0)]);
}

}  // namespace alphacts
