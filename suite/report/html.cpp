#include "suite/report/html.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "suite/record/result_json.h"

namespace alphacts {
namespace {

using nlohmann::json;

// `write_members` writes the data as members of a JSON object. With every "<" escaped, no text in it can end
// its script element.
void write_page(const Sink& sink, const std::function<void(const Sink&)>& write_members) {
  const auto filled = [](std::string_view part) {
    return replace_all(replace_all(std::string(part), "@STYLE@", viewer_style()), "@SCRIPT@",
                       viewer_script());
  };
  constexpr std::string_view kData = "@DATA@";
  const size_t data = viewer_page().find(kData);
  sink(filled(viewer_page().substr(0, data)) + fmt::format(R"({{"tool": "{}", )", tool_version()));
  write_members([&](std::string_view text) { sink(replace_all(std::string(text), "<", "\\u003c")); });
  sink("}" + filled(viewer_page().substr(data + kData.size())));
}

}  // namespace

void write_html_report(const std::vector<ReportedRun>& runs, const RuleCatalogue& rules, const Sink& sink) {
  write_page(sink, [&](const Sink& data) {
    json listed = json::array();
    for (const Rule& rule : rules.all())
      listed.push_back({{"id", rule.id}, {"text", rule.text}, {"source", rule.source}});
    data("\"rules\": " + to_line(listed) + ",\n\"runs\": [");
    for (const ReportedRun& run : runs) {
      json causes = json::array();
      for (const Cause& cause : run.causes) {
        causes.push_back({{"title", cause.title},
                          {"diagnosed", cause.diagnosed},
                          {"shared", cause.shared},
                          {"cases", cause.cases}});
      }
      data(fmt::format("{}{{\"label\": {}, \"causes\": {},\n", &run == runs.data() ? "" : ",",
                       to_line(run.label), to_line(causes)));
      write_record_members(*run.record, data);
      data("}");
    }
    data("]");
  });
}

void write_html_explanation(const Explanation& explanation, const Sink& sink) {
  json steps = json::array();
  for (const ExplainedStep& step : explanation.steps) {
    json pictures = json::array();
    for (const ExplainedLook& look : step.looks)
      pictures.push_back({{"title", look.title}, {"picture", look.picture}});
    steps.push_back({{"text", step.text}, {"note", step.note}, {"pictures", pictures}});
  }
  const json whole{{"name", explanation.name}, {"description", explanation.description}, {"steps", steps}};
  write_page(sink,
             [&](const Sink& data) { data(R"("rules": [], "runs": [], "explanation": )" + to_line(whole)); });
}

}  // namespace alphacts
