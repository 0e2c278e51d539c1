#include "suite/report/qpa_log.h"

#include <fcntl.h>
#include <fmt/core.h>

#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "suite/record/run_record.h"
#include "suite/report/markup.h"
#include "suite/report/pictures.h"

namespace alphacts {
namespace {

std::string image_set(const Picture& picture) {
  std::string xml = "<ImageSet Name=\"Comparison\" Description=\"Around the first wrong pixel\">\n";
  for (const auto& [name, view] : {std::pair{"Result", PictureView::Actual},
                                   {"Reference", PictureView::Expected},
                                   {"ErrorMask", PictureView::Difference}}) {
    xml += fmt::format(
        R"(<Image Name="{0}" Width="{1}" Height="{2}" Format="RGBA8888" CompressionMode="PNG" Description="{0}">{3}</Image>)"
        "\n",
        name, picture.window.width, picture.window.height, to_base64(picture_png(picture, view, 1)));
  }
  return xml + "</ImageSet>\n";
}

// A line that starts with "#" would be taken for one of the log's own.
std::string log_text(std::string_view text) { return replace_all(escape_markup(text), "#", "&#35;"); }

}  // namespace

QpaLog::QpaLog(const Path& path, const std::string& target)
    : path_(path), file_(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  write(
      fmt::format("#sessionInfo releaseName {}\n#sessionInfo targetName \"{}\"\n#sessionInfo "
                  "logFormatVersion \"0.3.4\"\n#beginSession\n",
                  replace_all(tool_version(), " ", "-"), target));
}

void QpaLog::add(const std::string& name, std::string_view code, std::string_view summary,
                 const std::vector<std::string>& texts, const Picture* picture) {
  std::string xml = fmt::format(
      "\n#beginTestCaseResult {0}\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<TestCaseResult Version=\"0.3.4\" CasePath=\"{0}\" CaseType=\"SelfValidate\">\n",
      name);
  for (const std::string& text : texts) xml += "<Text>" + log_text(text) + "</Text>\n";
  if (picture != nullptr) xml += image_set(*picture);
  write(xml + fmt::format("<Result StatusCode=\"{}\">{}</Result>\n</TestCaseResult>\n\n#endTestCaseResult\n",
                          code, log_text(summary)));
}

void QpaLog::end() { write("\n#endSession\n"); }

void QpaLog::write(std::string_view text) {
  if (!file_ || !file_.write_all(text))
    throw OutputError(fmt::format("{}: cannot write: {}", path_.string(), errno_text()));
}

}  // namespace alphacts
