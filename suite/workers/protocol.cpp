// A message is an object with one key, which names its kind.
#include "suite/workers/protocol.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "harness/case/case_file.h"
#include "harness/case/write/case_writer.h"
#include "harness/system/base64.h"
#include "reference/webgl/visit.h"
#include "suite/record/result_json.h"
#include "suite/workers/pass_line.h"

namespace alphacts {
namespace {

std::string message_line(const char* kind, Json body) {
  Json message = Json::object();
  message[kind] = std::move(body);
  return to_line(message) + "\n";
}

Json encode_case(const Case& test) { return {{"name", test.name}, {"text", case_file_text(test)}}; }

Case decode_case(const Json& in) {
  return parse_case(in.at("text").get_ref<const std::string&>(), in.at("name"));
}

Json encode_cases(const std::vector<CaseOrIndex>& cases) {
  Json list = Json::array();
  for (const CaseOrIndex& which : cases) {
    const size_t* index = std::get_if<size_t>(&which);
    list.push_back(index != nullptr ? Json(*index) : encode_case(std::get<Case>(which)));
  }
  return list;
}

std::vector<CaseOrIndex> decode_cases(const Json& list) {
  std::vector<CaseOrIndex> cases;
  for (const Json& which : list) {
    if (which.is_number()) {
      cases.emplace_back(which.get<size_t>());
    } else {
      cases.emplace_back(decode_case(which));
    }
  }
  return cases;
}

std::string encode_result(const Result& result) {
  std::optional<std::string> line = to_pass_line(result);
  return line ? std::move(*line) : message_line("result", journal_entry(result));
}

Json encode_part(const Recording::Part& part) {
  Json statements = Json::array();
  for (const auto& [code, function, arguments] : part.statements)
    statements.push_back(Json::array({code, function, arguments}));
  return {{"statements", std::move(statements)}, {"observed", part.observed}};
}

Recording::Part decode_part(const Json& in) {
  Recording::Part part{{}, in.at("observed")};
  for (const Json& statement : in.at("statements"))
    part.statements.push_back({statement.at(0), statement.at(1), statement.at(2)});
  return part;
}

Json encode_recording(const Recording& recording) {
  Json steps = Json::array();
  for (const Recording::Part& part : recording.steps) steps.push_back(encode_part(part));
  Json out{{"kind", recording.kind},
           {"declarations", recording.declarations},
           {"opening", recording.opening},
           {"setup", encode_part(recording.setup)},
           {"steps", std::move(steps)},
           {"context", recording.context},
           {"library", recording.library},
           {"launch", recording.launch},
           {"environment", recording.environment}};
  if (const auto& pbuffer = recording.pbuffer)
    out["pbuffer"] = {pbuffer->samples, pbuffer->alpha, pbuffer->depth, pbuffer->stencil};
  return out;
}

Recording decode_recording(const Json& in) {
  Recording recording{.kind = in.at("kind"),
                      .declarations = in.at("declarations"),
                      .opening = in.at("opening"),
                      .setup = decode_part(in.at("setup")),
                      .context = in.at("context"),
                      .library = in.at("library"),
                      .launch = in.at("launch"),
                      .environment = in.at("environment")};
  for (const Json& step : in.at("steps")) recording.steps.push_back(decode_part(step));
  if (const auto found = in.find("pbuffer"); found != in.end())
    recording.pbuffer = {found->at(0), found->at(1), found->at(2), found->at(3)};
  return recording;
}

Json encode_replay(const Replay& replay) {
  Json out{{"exitCode", replay.program.exit_code}, {"output", replay.program.output}};
  if (const auto& page = replay.page) {
    out["page"] = {
        {"width", page->size().width}, {"height", page->size().height}, {"rgba", to_base64(page->bytes())}};
  }
  return out;
}

Replay decode_replay(const Json& in) {
  Replay replay{{in.at("exitCode"), in.at("output")}, {}};
  if (in.contains("page")) {
    Pixels& page = replay.page.emplace(Size{in["page"].at("width"), in["page"].at("height")});
    std::ranges::copy(from_base64(in["page"].at("rgba").get<std::string>()), page.bytes().begin());
  }
  return replay;
}

}  // namespace

std::string encode_request(const Request& request) {
  return std::visit(
      Overloaded{[](const RunRequest& run) { return message_line("run", encode_cases(run.cases)); },
                 [](const RecordRequest& record) { return message_line("record", encode_case(record.test)); },
                 [](LeakCheckRequest) { return message_line("leaks", true); },
                 [](const ReplayRequest& replay) {
                   return message_line("replay", {{"file", replay.file}, {"seconds", replay.seconds}});
                 }},
      request);
}

Request decode_request(const std::string& line) {
  const Json message = Json::parse(line);
  if (message.contains("run")) return RunRequest{decode_cases(message["run"])};
  if (message.contains("record")) return RecordRequest{decode_case(message["record"])};
  if (message.contains("leaks")) return LeakCheckRequest{};
  const Json& replay = message.at("replay");
  return ReplayRequest{replay.at("file"), replay.at("seconds")};
}

std::string encode_reply(const Reply& reply) {
  return std::visit(
      Overloaded{
          [](const TargetInfo& info) { return message_line("ready", info); },
          [](const Result& result) { return encode_result(result); },
          [](const Recording& recording) { return message_line("recording", encode_recording(recording)); },
          [](const Replay& replay) { return message_line("replay", encode_replay(replay)); },
          [](Done) { return message_line("done", true); },
          [](PauseTimeout pause) { return message_line("pause", pause.paused); },
          [](const Abort& abort) {
            return message_line("abort", {{"cause", abort.cause}, {"message", abort.message}});
          }},
      reply);
}

std::optional<Reply> decode_reply(const std::string& line) {
  if (std::optional<Result> pass = from_pass_line(line)) return std::move(*pass);
  const Json message = Json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!message.is_object() || message.size() != 1) return {};
  const std::string& kind = message.begin().key();
  const Json& body = message.front();
  if (kind == "result") return from_journal_entry(body);
  if (kind == "ready") return body.get<TargetInfo>();
  if (kind == "recording") return decode_recording(body);
  if (kind == "replay") return decode_replay(body);
  if (kind == "done") return Done{};
  if (kind == "pause") return PauseTimeout{body.get<bool>()};
  if (kind == "abort") return Abort{body.at("cause"), body.at("message")};
  return {};
}

}  // namespace alphacts
