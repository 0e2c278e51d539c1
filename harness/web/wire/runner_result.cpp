#include "harness/web/wire/runner_result.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/case/limits.h"
#include "harness/case/pixels/repack.h"
#include "harness/media/png.h"
#include "harness/system/base64.h"
#include "harness/target/features.h"
#include "harness/web/wire/malformed_reply.h"
#include "reference/webgl/row_layout.h"

namespace alphacts {
namespace {

template <class Enum>
Enum named_in_reply(const std::string& name) {
  const auto found = std::ranges::find(all_named<Enum>(), name, &Named<Enum>::name);
  if (found == all_named<Enum>().end()) throw MalformedReply("its pixels are of no known format and type");
  return found->value;
}

int side_in_reply(const Json& side) {
  if (!side.is_number_unsigned() || side > kMaxSide) throw MalformedReply("a picture's size is out of range");
  return side;
}

Pixels decode_pixels(const Json& reading, const RowLayout& layout) {
  const Size size{side_in_reply(reading.at("size").at(0)), side_in_reply(reading.at("size").at(1))};
  const Transfer transfer{named_in_reply<PixelFormat>(reading.at("format")),
                          named_in_reply<PixelType>(reading.at("type"))};
  if (transfer.format != PixelFormat::Rgba && transfer.format != PixelFormat::RgbaInteger)
    throw MalformedReply("its pixels do not have four channels");
  std::vector<uint8_t> bytes;
  try {
    bytes = from_base64(reading.at("data").get<std::string>());
  } catch (const std::invalid_argument&) {
    throw MalformedReply("its pixels are not in base64");
  }
  if (size.area() == 0 ||
      bytes.size() < place_rows(size, transfer, layout).total * bytes_per_element(transfer.type))
    throw MalformedReply("it has too few pixels");
  const Pixels pixels = gather_rows(bytes, size, transfer, layout);
  return reading.value("topFirst", false) ? pixels.flipped() : pixels;
}

Pixels decode_reading(const Json& reading, const RowLayout& layout) {
  if (!reading.contains("png")) return decode_pixels(reading, layout);
  try {
    return repack(decode_png(from_base64(reading["png"].get<std::string>()), kMaxSide), {}).flipped();
  } catch (const std::invalid_argument& broken) {
    throw TargetLost(std::string("the canvas was exported as no usable PNG: ") + broken.what());
  }
}

Stop decode_stop(const Case& test, const Json& reply) {
  Stop stop{step_in_reply(test, reply.at("step")), {}, reply.at("message"), reply.value("inCompiler", false)};
  if (reply.at("refused")) return stop;
  const std::string feature = reply.at("feature");
  if (!is_feature_name(feature)) throw MalformedReply("it skips the case for no known feature");
  stop.skip = Lack(SkipReason::Optional, feature);
  return stop;
}

// The judge takes a step without an entry in `errors` for one after which nobody asked.
void require_whole(const Case& test, const Observation& observation) {
  const size_t completed =
      observation.stop ? std::min(observation.stop->step, test.steps.size()) : test.steps.size();
  for (size_t step = 0; step < completed; ++step) {
    const auto* check = std::get_if<Check>(&test.steps[step]);
    const bool asks_for_errors = check != nullptr && check->via == Via::GetError;
    if (check != nullptr && !asks_for_errors && !observation.checks.contains(step))
      throw MalformedReply(fmt::format("it lacks what step {} saw", step + 1));
    if ((asks_for_errors || step + 1 == test.steps.size()) && !observation.errors.contains(step))
      throw MalformedReply(fmt::format("it does not say what getError gave after step {}", step + 1));
  }
}

}  // namespace

size_t step_in_reply(const Case& test, const Json& step) {
  if (!step.is_number_unsigned() || step >= test.steps.size())
    throw MalformedReply("it names a step that the case does not have");
  return step;
}

void add_runner_result(const Case& test, const Json& result, Observation& observation) {
  if (result.contains("stop")) observation.stop = decode_stop(test, result["stop"]);
  for (const Json& reading : result.at("readings")) {
    const size_t step = step_in_reply(test, reading.at(0));
    const auto* check = std::get_if<Check>(&test.steps[step]);
    if (check == nullptr || check->via == Via::Page || check->via == Via::GetError)
      throw MalformedReply(fmt::format("it has pixels for step {}, which reads none", step + 1));
    observation.checks[step] = decode_reading(reading.at(1), check->layout);
  }
  for (const Json& errors : result.at("errors"))
    errors.at(1).get_to(observation.errors[step_in_reply(test, errors.at(0))]);
  require_whole(test, observation);
}

}  // namespace alphacts
