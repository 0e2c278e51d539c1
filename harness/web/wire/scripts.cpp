// Builds TABLES, from which the JavaScript runner gets its formats and constants. runner/tables.d.ts declares
// its type.
#include "harness/web/wire/scripts.h"

#include <nlohmann/json.hpp>
#include <string>

#include "harness/case/write/case_writer.h"
#include "harness/web/wire/wire.h"
#include "reference/webgl/observation.h"
#include "reference/webgl/requirements.h"

namespace alphacts {
namespace {

template <class Enum>
void add_constants(Json& constants) {
  for (const auto& entry : all_named<Enum>()) constants[std::string(entry.name)] = number_of(entry.value);
}

Json required_framebuffers(ApiLevel level) {
  Json table;
  for (const auto& [attachment, kind] : all_named<Attachment>()) {
    Json& formats = table[std::string(kind)] = Json::object();
    for (const auto& [format, name] : all_named<SizedFormat>()) {
      if (const auto samples = required_samples(level, format, attachment))
        formats[std::string(name)] = *samples;
    }
  }
  return table;
}

Json runner_tables() {
  Json tables;
  tables["requiredSamples"] = {{"1", required_framebuffers(ApiLevel::WebGl1)},
                               {"2", required_framebuffers(ApiLevel::WebGl2)}};
  for (const auto& [format, name] : all_named<SizedFormat>()) {
    const Transfer transfer = transfer_of(format);
    tables["sizedFormats"][std::string(name)] = {{"format", name_of(transfer.format)},
                                                 {"type", name_of(transfer.type)},
                                                 {"readFormat", name_of(read_transfer_of(format).format)},
                                                 {"readType", name_of(read_transfer_of(format).type)}};
  }
  for (const auto& [format, name] : all_named<PixelFormat>()) {
    tables["formats"][std::string(name)] = {{"unsized", is_in_webgl1(format)}};
  }
  for (const auto& [type, name] : all_named<PixelType>()) {
    tables["types"][std::string(name)] = {{"array", typed_array_of(type)},
                                          {"packed", is_packed(type)},
                                          {"unsized", is_in_webgl1(type) && !is_float(type)}};
  }
  add_constants<Factor>(tables["constants"]);
  add_constants<Equation>(tables["constants"]);
  add_constants<SizedFormat>(tables["constants"]);
  tables["constants"]["HALF_FLOAT_OES"] = kHalfFloatOes;
  tables["unreadMarker"] = kUnreadMarker;
  tables["defaultAttributes"] = case_json(Case{}, LargePictures::LeftOut).at("context");
  return tables;
}

}  // namespace

std::string runner_script() {
  return "const TABLES = " + to_line(runner_tables()) + ";\n" + std::string(runner_sources());
}

std::string browser_runner_script() {
  return "(function runner() {" + runner_script() + "\nserve(`(${runner})();`);})();\n";
}

}  // namespace alphacts
