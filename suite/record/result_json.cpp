#include "suite/record/result_json.h"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace alphacts {
namespace {

double rounded(double value, double scale) { return std::round(value * scale) / scale; }

// Whole numbers are written as such, and others with no more digits than a float has. JSON has no NaN or
// infinity, so they become null.
Json numbers(std::span<const float> values) {
  Json list = Json::array();
  for (const float value : values) {
    if (value == std::floor(value) && std::abs(value) < 1e9F) {
      list.push_back(static_cast<int>(value));
    } else {
      list.push_back(rounded(value, std::pow(10.0, 7 - std::floor(std::log10(std::abs(value))))));
    }
  }
  return list;
}

std::vector<float> numbers_from(const Json& in, size_t count) {
  std::vector<float> values;
  for (size_t i = 0; i < count; ++i) values.push_back(in.at(i).is_null() ? NAN : in[i].get<float>());
  return values;
}

Color color_from(const Json& in) {
  const std::vector<float> values = numbers_from(in, 4);
  return {values[0], values[1], values[2], values[3]};
}

Picture picture_from(const Json& in) {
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

Json failure_json(const Failure& failure, const std::vector<Diagnosis>& explanations) {
  Json titles = Json::array();
  for (const Diagnosis& diagnosis : explanations) titles.push_back(title_of(diagnosis));
  Json out{{"kind", name_of(failure.kind)},
           {"step", failure.step},
           {"description", failure.description},
           {"steps", failure.steps},
           {"wrongPixels", failure.wrong_pixels},
           {"totalPixels", failure.size.area()},
           {"size", {failure.size.width, failure.size.height}},
           {"inputs", failure.inputs},
           {"explanations", titles}};
  if (!failure.later_steps.empty()) out["laterSteps"] = failure.later_steps;
  if (!failure.digest.empty()) out["digest"] = failure.digest;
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
  if (failure.wrote_nothing) out["wroteNothing"] = true;
  for (const Allowance allowance : failure.allowances) out["allowances"].push_back(name_of(allowance));
  if (failure.picture) out["picture"] = *failure.picture;
  return out;
}

Failure failure_from(const Json& in) {
  Failure failure{.kind = enum_from<FailureKind>(in.at("kind")),
                  .step = in.at("step"),
                  .description = in.at("description"),
                  .steps = in.at("steps"),
                  .later_steps = in.value("laterSteps", std::vector<int>()),
                  .digest = in.value("digest", ""),
                  .wrong_pixels = in.at("wrongPixels"),
                  .size = {in.at("size").at(0), in.at("size").at(1)}};
  failure.inputs = in.at("inputs");
  failure.wrote_nothing = in.value("wroteNothing", false);
  for (const Json& name : in.value("allowances", Json::array()))
    failure.allowances.insert(enum_from<Allowance>(name));
  if (in.contains("errors")) {
    failure.legal_error = in["errors"].at("legal");
    failure.actual_error = in["errors"].at("actual");
  }
  if (in.contains("first")) {
    const Json& first = in["first"];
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

Json axes_json(const std::vector<AxisPick>& picks) {
  Json list;
  for (const AxisPick& pick : picks)
    list.push_back({{"axis", pick.axis}, {"value", pick.label}, {"of", pick.choices}});
  return list;
}

template <class T>
void take_if_present(const Json& in, const char* key, T& value) {
  if (const auto found = in.find(key); found != in.end()) found->get_to(value);
}

}  // namespace

void to_json(Json& out, const Picture& picture) {
  out = {{"x", picture.window.x},           {"y", picture.window.y},
         {"width", picture.window.width},   {"height", picture.window.height},
         {"scale", numbers(picture.scale)}, {"premultiplied", picture.premultiplied},
         {"low", numbers(picture.low)},     {"ideal", numbers(picture.ideal)},
         {"high", numbers(picture.high)}};
  if (!picture.actual.empty()) out["actual"] = numbers(picture.actual);
}

void to_json(Json& out, const Result& result) {
  constexpr size_t kMostKeys = 30;
  out = object_with_room_for(kMostKeys);
  out["name"] = result.name;
  out["status"] = status_text(result);
  out["observed"] = name_of(result.observed);
  out["seconds"] = rounded(result.seconds, 1e6);
  out["rules"] = result.rules;
  if (!result.harness_rules.empty()) out["harnessRules"] = result.harness_rules;
  if (!result.file.empty()) out["file"] = result.file;
  if (!result.message.empty()) out["message"] = result.message;
  if (result.skip_reason) out["skipReason"] = name_of(*result.skip_reason);
  if (!result.feature.empty()) out["feature"] = result.feature;
  if (!result.repeat.empty()) out["repeat"] = result.repeat;
  if (!result.change.empty()) out["change"] = result.change;
  if (result.diagnosis) out["diagnosis"] = title_of(*result.diagnosis);
  if (!result.cause.empty()) out["cause"] = result.cause;
  if (!result.finding.empty()) out["finding"] = result.finding;
  if (result.worst_error) out["worstError"] = std::nearbyint(*result.worst_error * 100.0) / 100;
  if (const auto& evidence = result.evidence) {
    out["values"] = {{"seen", evidence->seen}, {"judged", evidence->judged}, {"narrow", evidence->narrow}};
  }
  for (const Allowance allowance : result.allowances) out["allowances"].push_back(name_of(allowance));
  if (!result.unjudged.empty()) out["unjudged"] = result.unjudged;
  if (!result.axes.empty()) out["axes"] = axes_json(result.axes);
  if (result.run_again) out["runAgain"] = true;
  if (result.flaky) out["flaky"] = true;
  if (const auto& death = result.unattributed_crash)
    out["workerDeath"] = {{"status", name_of(death->status)}, {"message", death->message}};
  if (result.signature) out["signature"] = result.signature->text();
  if (result.failure) out["failure"] = failure_json(*result.failure, result.explanations);
}

void from_json(const Json& in, Result& result) {
  result.name = in.at("name");
  result.status = enum_from<Status>(in.at("status"));
  result.observed = enum_from<Status>(in.at("observed"));
  result.seconds = in.at("seconds");
  take_if_present(in, "rules", result.rules);
  take_if_present(in, "harnessRules", result.harness_rules);
  take_if_present(in, "file", result.file);
  take_if_present(in, "message", result.message);
  if (in.contains("skipReason")) result.skip_reason = enum_from<SkipReason>(in["skipReason"]);
  take_if_present(in, "feature", result.feature);
  result.evidence.reset();
  if (const auto values = in.find("values"); values != in.end()) {
    result.evidence = Evidence{values->at("seen"), values->at("judged"), values->at("narrow")};
  }
  for (const Json& name : in.value("allowances", Json::array()))
    result.allowances.insert(enum_from<Allowance>(name));
  take_if_present(in, "unjudged", result.unjudged);
  for (const Json& pick : in.value("axes", Json::array()))
    result.axes.push_back({pick.at("axis"), pick.at("value"), pick.at("of")});
  take_if_present(in, "repeat", result.repeat);
  take_if_present(in, "change", result.change);
  if (in.contains("diagnosis")) result.diagnosis = diagnosis_titled(in["diagnosis"]);
  take_if_present(in, "cause", result.cause);
  take_if_present(in, "finding", result.finding);
  take_if_present(in, "runAgain", result.run_again);
  take_if_present(in, "flaky", result.flaky);
  if (const auto death = in.find("workerDeath"); death != in.end()) {
    result.unattributed_crash = Death{enum_from<Status>(death->at("status")), death->at("message")};
  }
  if (in.contains("signature")) result.signature = parse_signature(in["signature"].get<std::string>());
  if (in.contains("worstError")) result.worst_error = in["worstError"].get<float>();
  if (in.contains("failure")) {
    result.failure = std::make_shared<Failure>(failure_from(in["failure"]));
    for (const Json& title : in["failure"].at("explanations"))
      result.explanations.push_back(diagnosis_titled(title));
  }
}

void to_json(Json& out, const TargetInfo& info) {
  out = {{"name", info.name},
         {"renderer", info.renderer},
         {"vendor", info.vendor},
         {"version", info.version},
         {"os", info.os},
         {"details", info.details},
         {"extensions", info.extensions},
         {"features", info.features}};
  if (!info.gpu_numbers.empty()) out["gpuDevices"] = info.gpu_numbers;
  if (!info.is_gpu) return;
  out["gpu"] = true;
  out["batchSize"] = info.batch_size;
}

void from_json(const Json& in, TargetInfo& info) {
  info = {in.at("name"), in.at("renderer"), in.at("vendor"),    in.at("version"),
          in.at("os"),   in.at("details"),  in.at("extensions")};
  take_if_present(in, "features", info.features);
  take_if_present(in, "gpuDevices", info.gpu_numbers);
  take_if_present(in, "gpu", info.is_gpu);
  take_if_present(in, "batchSize", info.batch_size);
}

Json journal_entry(const Result& result) {
  const Timing& timing = result.timing;
  Json entry = result;
  Json& microseconds = entry["microseconds"];
  for (const double seconds : {timing.loading, timing.reference, timing.target, timing.judging}) {
    microseconds.push_back(std::lround(seconds * 1e6));
  }
  entry["process"] = result.process;
  if (result.unattributed_crash) entry["deadProcess"] = result.unattributed_crash->process;
  if (!result.group.empty()) entry["group"] = result.group;
  if (!result.stand_ins.empty()) entry["standIns"] = result.stand_ins;
  return entry;
}

Result from_journal_entry(const Json& entry) {
  Result result = entry;
  const Json& microseconds = entry.at("microseconds");
  const auto seconds = [&](size_t i) { return microseconds.at(i).get<double>() / 1e6; };
  result.timing = {seconds(0), seconds(1), seconds(2), seconds(3)};
  result.process = entry.at("process");
  take_if_present(entry, "group", result.group);
  if (result.unattributed_crash) take_if_present(entry, "deadProcess", result.unattributed_crash->process);
  take_if_present(entry, "standIns", result.stand_ins);
  return result;
}

}  // namespace alphacts
