#include "suite/report/html.h"

#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "suite/findings/findings.h"
#include "suite/record/result_json.h"
#include "suite/report/status_legend.h"

namespace alphacts {
namespace {

std::string with_style_and_script(std::string_view part) {
  return replace_all(replace_all(std::string(part), "@STYLE@", viewer_style()), "@SCRIPT@", viewer_script());
}

// `write_members` adds to the object that the viewer's types.js calls ReportData.
void write_page(const Sink& sink, const std::function<void(JsonStream&)>& write_members) {
  constexpr std::string_view kData = "@DATA@";
  const size_t data_position = viewer_page().find(kData);
  sink(with_style_and_script(viewer_page().substr(0, data_position)));
  // With every "<" escaped, no text in the data can end its script element.
  JsonStream data([&](std::string_view text) { sink(replace_all(std::string(text), "<", "\\u003c")); });
  data.begin_object();
  data.key("tool").value(tool_version());
  data.key("statuses").value(status_legend());
  write_members(data);
  data.end();
  sink(with_style_and_script(viewer_page().substr(data_position + kData.size())));
}

void write_run(const ReportedRun& run, JsonStream& data) {
  Json causes = Json::array();
  for (const Cause& cause : run.causes) {
    causes.push_back({{"title", cause.title},
                      {"basis", basis_text(cause.basis)},
                      {"shared", cause.shared},
                      {"cases", cause.cases}});
  }
  data.begin_object();
  data.key("label").value(run.label);
  data.key("causes").value(causes);
  Json findings = Json::array();
  for (const auto& [finding, cases] : findings_in(run.record->results)) {
    findings.push_back({{"id", finding->id},
                        {"title", finding->title},
                        {"versions", finding->versions_text()},
                        {"cases", cases}});
  }
  data.key("findings").value(findings);
  write_record_members(*run.record, run.results, data);
  data.end();
}

}  // namespace

void write_html_report(std::span<const ReportedRun> runs, const RuleCatalogue& rules, const Sink& sink) {
  write_page(sink, [&](JsonStream& data) {
    data.key("rules").begin_list();
    for (const Rule& rule : rules.all())
      data.value({{"id", rule.id}, {"text", rule.text}, {"source", rule.source}});
    data.end();
    data.key("runs").begin_list();
    for (const ReportedRun& run : runs) write_run(run, data);
    data.end();
  });
}

void write_html_explanation(const Explanation& explanation, const Sink& sink) {
  Json steps = Json::array();
  for (const ExplainedStep& step : explanation.steps) {
    Json pictures = Json::array();
    for (const ExplainedPicture& shown : step.pictures)
      pictures.push_back({{"title", shown.title}, {"picture", shown.picture}});
    steps.push_back({{"text", step.text}, {"note", step.note}, {"pictures", pictures}});
  }
  write_page(sink, [&](JsonStream& data) {
    data.key("rules").value(Json::array());
    data.key("runs").value(Json::array());
    data.key("explanation")
        .value({{"name", explanation.name}, {"description", explanation.description}, {"steps", steps}});
  });
}

}  // namespace alphacts
