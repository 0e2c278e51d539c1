#include "harness/case/write/case_writer.h"

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "harness/case/limits.h"
#include "harness/case/pixels/css_color.h"
#include "harness/case/write/json_fields.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

Json style_json(const CanvasStyle& style) {
  Fields fields;
  fields.add_unless("scale", style.scale, 1)
      .add_unless("smooth", style.smooth, false)
      .add("transform", style.transform);
  if (style.filter)
    fields.add_json("filter", Json::array({json_of(style.filter->function), json_of(style.filter->amount)}));
  fields.add("inset", style.inset).add_unless("borderRadius", style.border_radius, 0);
  if (!style.mask.empty()) fields.add_json("mask", list_of(style.mask));
  return fields.take();
}

Json layers_json(const std::vector<PageLayer>& layers, LargePictures large_pictures) {
  Json list = Json::array();
  for (const PageLayer& layer : layers) {
    if (layer.element) {
      list.push_back(json_of_step(*layer.element, large_pictures).at("source"));
      for (const char* key : {"name", "size"}) list.back().erase(key);
    } else {
      list.push_back(to_css(layer.color));
    }
  }
  return list;
}

void add_page(Fields& fields, const PageStyle& page, LargePictures large_pictures) {
  if (page.backgrounds != PageStyle{}.backgrounds) {
    Json backgrounds = Json::array();
    for (const Color& color : page.backgrounds) backgrounds.push_back(to_css(color));
    fields.add_json("background", std::move(backgrounds));
  }
  if (page.behind)
    fields.add_json("behind", Fields().add_json("data", data_json(page.behind->pixels)).take());
  if (!page.under.empty()) fields.add_json("under", layers_json(page.under, large_pictures));
  if (!page.over.empty()) fields.add_json("over", layers_json(page.over, large_pictures));
  if (page.style != CanvasStyle{}) fields.add_json("style", style_json(page.style));
  fields.add_unless("opacity", page.opacity, 1.0F);
  fields.add_unless("blendMode", page.blend_mode, BlendMode::Normal);
}

}  // namespace

Json case_json(const Case& test, LargePictures large_pictures) {
  Fields fields;
  fields.add("format", kCaseFormat).add("description", test.description).add_json("rules", test.rules);
  fields.add_json("context", context_json(test.context));
  if (!test.extensions.empty()) fields.add_json("extensions", list_of(test.extensions));
  if (!test.implied_extensions.empty())
    fields.add_json("impliedExtensions", list_of(test.implied_extensions));
  fields.add_unless("webOnly", test.web_only, false);
  fields.add_unless("canvas", test.canvas, CanvasKind::Element).add_unless("worker", test.in_worker, false);
  if (test.native != NativeSetup{}) {
    Fields native;
    native.add("surface", test.native.surface).add_unless("emulateOpaque", test.native.emulate_opaque, false);
    fields.add_json("native", native.take());
  }
  fields.add("size", test.size);
  add_page(fields, test.page, large_pictures);
  fields.add_unless("proportionalCoverage", test.proportional_coverage, false);
  Json steps = Json::array();
  for (const Step& step : test.steps) steps.push_back(json_of_step(step, large_pictures));
  return fields.add_json("steps", std::move(steps)).take();
}

// The JSON library writes either everything on one line or one number on each line. Neither is readable in a
// bug report, so the text is laid out here.
std::string case_file_text(const Case& test) {
  const Json whole = case_json(test, LargePictures::AsPng);
  std::vector<std::string> steps;
  for (const Json& step : whole.at("steps")) steps.push_back(to_spaced_line(step));
  std::vector<std::string> members;
  for (const auto& [key, value] : whole.items()) {
    const std::string text =
        key == "steps" ? "[\n    " + join(steps, ",\n    ") + "\n  ]" : to_spaced_line(value);
    members.push_back(to_line(key) + ": " + text);
  }
  return "{\n  " + join(members, ",\n  ") + "\n}\n";
}

std::string describe(const Step& step) { return to_spaced_line(json_of_step(step, LargePictures::LeftOut)); }

std::vector<std::string> words_of(const Step& step) {
  const Json written = json_of_step(step, LargePictures::LeftOut);
  std::vector<std::string> words{written.begin().key()};
  if (written.front().is_object()) return words;
  for (const Json& argument : written.front())
    words.push_back(argument.is_string() ? argument.get<std::string>() : to_spaced_line(argument));
  return words;
}

std::string describe_setting(const Case& test) {
  Fields fields;
  fields.add_unless("canvas", test.canvas, CanvasKind::Element).add_unless("worker", test.in_worker, false);
  add_page(fields, test.page, LargePictures::LeftOut);
  Json setting = fields.take();
  setting.erase("background");
  if (test.page.behind) setting["behind"] = "a 2D canvas";
  for (const char* side : {"under", "over"}) {
    if (!setting.contains(side)) continue;
    for (Json& layer : setting[side]) {
      if (layer.is_object()) layer = "a WebGL canvas";
    }
  }
  return setting.empty() ? "" : to_spaced_line(setting);
}

}  // namespace alphacts
