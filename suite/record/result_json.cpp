#include "suite/record/result_json.h"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/case/case_writer.h"

namespace alphacts {
namespace {

using nlohmann::json;

double rounded(double value, double scale) { return std::round(value * scale) / scale; }

// Whole numbers are written as such, and others with no more digits than a float has. JSON has no NaN or
// infinity, so they become null.
json numbers(std::span<const float> values) {
  json list = json::array();
  for (const float value : values) {
    if (value == std::floor(value) && std::abs(value) < 1e9F) {
      list.push_back(static_cast<int>(value));
    } else {
      list.push_back(rounded(value, std::pow(10.0, 7 - std::floor(std::log10(std::abs(value))))));
    }
  }
  return list;
}

std::vector<float> numbers_from(const json& in, size_t count) {
  std::vector<float> values;
  for (size_t i = 0; i < count; ++i) values.push_back(in.at(i).is_null() ? NAN : in[i].get<float>());
  return values;
}

Color color_from(const json& in) {
  const std::vector<float> values = numbers_from(in, 4);
  return {values[0], values[1], values[2], values[3]};
}

Picture picture_from(const json& in) {
  const Rect window{{in.at("x"), in.at("y")}, {in.at("width"), in.at("height")}};
  const size_t count = 4 * window.size().area();
  return {window,
          color_from(in.at("scale")),
          in.at("premultiplied"),
          numbers_from(in.at("low"), count),
          numbers_from(in.at("ideal"), count),
          numbers_from(in.at("high"), count),
          numbers_from(in.at("actual"), count)};
}

json failure_json(const Failure& failure, const std::vector<Diagnosis>& explanations) {
  json titles = json::array();
  for (const Diagnosis& diagnosis : explanations) titles.push_back(title_of(diagnosis));
  json out{{"kind", name_of(failure.kind)},
           {"step", failure.step},
           {"description", failure.description},
           {"steps", failure.steps},
           {"wrongPixels", failure.wrong_pixels},
           {"totalPixels", failure.size.area()},
           {"size", {failure.size.width, failure.size.height}},
           {"inputs", failure.inputs},
           {"explanations", titles}};
  if (failure.kind == FailureKind::WrongError)
    out["errors"] = {{"legal", failure.legal_error}, {"actual", failure.actual_error}};
  if (failure.wrong_pixels > 0) {
    const auto& [red, green, blue, alpha] = failure.legal;
    out["first"] = {{"at", {failure.pixel.x, failure.pixel.y}},
                    {"type", name_of(failure.type)},
                    {"low", numbers(Color{red.low, green.low, blue.low, alpha.low})},
                    {"ideal", numbers(Color{red.ideal, green.ideal, blue.ideal, alpha.ideal})},
                    {"high", numbers(Color{red.high, green.high, blue.high, alpha.high})},
                    {"actual", numbers(failure.actual)}};
  }
  if (failure.picture) out["picture"] = *failure.picture;
  return out;
}

Failure failure_from(const json& in) {
  Failure failure{enum_from<FailureKind>(in.at("kind")),
                  in.at("step"),
                  in.at("description"),
                  in.at("steps"),
                  in.at("wrongPixels"),
                  {in.at("size").at(0), in.at("size").at(1)}};
  failure.inputs = in.at("inputs");
  if (in.contains("errors")) {
    failure.legal_error = in["errors"].at("legal");
    failure.actual_error = in["errors"].at("actual");
  }
  if (in.contains("first")) {
    const json& first = in["first"];
    failure.pixel = {first.at("at").at(0), first.at("at").at(1)};
    failure.type = enum_from<PixelType>(first.at("type"));
    failure.actual = color_from(first.at("actual"));
    const Color low = color_from(first.at("low"));
    const Color ideal = color_from(first.at("ideal"));
    const Color high = color_from(first.at("high"));
    for (int channel = 0; channel < 4; ++channel)
      failure.legal[channel] = {low[channel], ideal[channel], high[channel]};
  }
  if (in.contains("picture")) failure.picture = picture_from(in["picture"]);
  return failure;
}

json axes_json(const std::vector<AxisPick>& picks) {
  json list;
  for (const AxisPick& pick : picks)
    list.push_back({{"axis", pick.axis}, {"value", pick.label}, {"of", pick.choices}});
  return list;
}

template <class T>
void take_if_present(const json& in, const char* key, T& value) {
  if (const auto found = in.find(key); found != in.end()) found->get_to(value);
}

}  // namespace

void to_json(json& out, const Picture& picture) {
  out = {{"x", picture.window.x},           {"y", picture.window.y},
         {"width", picture.window.width},   {"height", picture.window.height},
         {"scale", numbers(picture.scale)}, {"premultiplied", picture.premultiplied},
         {"low", numbers(picture.low)},     {"ideal", numbers(picture.ideal)},
         {"high", numbers(picture.high)}};
  if (!picture.actual.empty()) out["actual"] = numbers(picture.actual);
}

// There are tens of thousands of results and each is written several times, so no tree is built for them.
std::string to_line(const Result& result) {
  std::string line =
      fmt::format(R"({{"name":{},"status":"{}","observed":"{}","seconds":{:.6f},"rules":[)",
                  json_quote(result.name), status_text(result), name_of(result.observed), result.seconds);
  for (const std::string& rule : result.rules)
    line.append(&rule == result.rules.data() ? "" : ",").append(json_quote(rule));
  line += ']';
  const auto add = [&](std::string_view key, const std::string& value) {
    line.append(",\"").append(key).append("\":").append(value);
  };
  for (const auto& [key, text] :
       {std::pair{"file", &result.file}, {"message", &result.message}, {"repeat", &result.repeat}}) {
    if (!text->empty()) add(key, json_quote(*text));
  }
  if (result.diagnosis) add("diagnosis", json_quote(title_of(*result.diagnosis)));
  if (result.worst_error) add("worstError", fmt::format("{:.2f}", *result.worst_error));
  if (!result.unjudged.empty()) add("unjudged", to_line(json(result.unjudged)));
  if (!result.axes.empty()) add("axes", to_line(axes_json(result.axes)));
  if (result.run_again) add("runAgain", "true");
  if (result.flaky) add("flaky", "true");
  if (result.failure) add("failure", to_line(failure_json(*result.failure, result.explanations)));
  return line + '}';
}

void from_json(const json& in, Result& result) {
  result.name = in.at("name");
  result.status = enum_from<Status>(in.at("status"));
  result.observed = enum_from<Status>(in.at("observed"));
  result.seconds = in.at("seconds");
  take_if_present(in, "rules", result.rules);
  take_if_present(in, "file", result.file);
  take_if_present(in, "message", result.message);
  take_if_present(in, "unjudged", result.unjudged);
  for (const json& pick : in.value("axes", json::array()))
    result.axes.push_back({pick.at("axis"), pick.at("value"), pick.at("of")});
  take_if_present(in, "repeat", result.repeat);
  if (in.contains("diagnosis")) result.diagnosis = diagnosis_titled(in["diagnosis"]);
  take_if_present(in, "runAgain", result.run_again);
  take_if_present(in, "flaky", result.flaky);
  if (in.contains("worstError")) result.worst_error = in["worstError"].get<float>();
  if (in.contains("failure")) {
    result.failure = std::make_shared<Failure>(failure_from(in["failure"]));
    for (const json& title : in["failure"].at("explanations"))
      result.explanations.push_back(diagnosis_titled(title));
  }
}

void to_json(json& out, const TargetInfo& info) {
  out = {{"name", info.name},
         {"renderer", info.renderer},
         {"vendor", info.vendor},
         {"version", info.version},
         {"os", info.os},
         {"details", info.details},
         {"extensions", info.extensions}};
}

void from_json(const json& in, TargetInfo& info) {
  info = {in.at("name"), in.at("renderer"), in.at("vendor"),    in.at("version"),
          in.at("os"),   in.at("details"),  in.at("extensions")};
}

std::string to_line(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace); }

std::string to_journal_line(const Result& result) {
  const auto micros = [](double seconds) { return std::lround(seconds * 1e6); };
  const Timing& timing = result.timing;
  std::string line = to_line(result);
  line.back() = ',';
  return line + fmt::format("\"microseconds\":[{},{},{},{}],\"process\":{}}}\n", micros(timing.loading),
                            micros(timing.reference), micros(timing.target), micros(timing.judging),
                            result.process);
}

Result from_journal_line(const json& line) {
  Result result = line;
  const auto seconds = [&micros = line.at("microseconds")](size_t i) {
    return micros.at(i).get<double>() / 1e6;
  };
  result.timing = {seconds(0), seconds(1), seconds(2), seconds(3)};
  result.process = line.at("process");
  return result;
}

}  // namespace alphacts
